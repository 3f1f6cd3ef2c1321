# The extension. pip installs it. A build with tests puts the whole package in its own folder python/, if it can.

if(NOT SKBUILD)
  find_program(FLAVJET_PYTHON python3 HINTS /usr/bin REQUIRED)
  execute_process(COMMAND ${FLAVJET_PYTHON} -c "import awkward, uproot, nanobind; print(nanobind.cmake_dir())"
                  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT nanobind_ROOT OR FLAVJET_SANITIZE)
    message(STATUS "The Python package and ROOT files are not tested: that needs nanobind, awkward and uproot, and no sanitizer")
    return()
  endif()
  set(Python_EXECUTABLE ${FLAVJET_PYTHON})
endif()

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind 2 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_compile_definitions(_core PRIVATE FLAVJET_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE Threads::Threads)
flavjet_runs_in_a_host(_core)

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION flavjet)
  return()
endif()

set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY flavjet)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/flavjet)
file(GLOB parts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} flavjet/*.py flavjet/_root)
foreach(part ${parts})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${part} ${CMAKE_CURRENT_BINARY_DIR}/${part} SYMBOLIC)
endforeach()
file(GENERATE OUTPUT flavjet-root CONTENT "#!${Python_EXECUTABLE}\nfrom flavjet._root.stream import main\nmain()\n"
     FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE WORLD_READ WORLD_EXECUTE)
