find_package(GTest REQUIRED)
# After any in CMAKE_PREFIX_PATH comes the system's Python, which the distribution's pandas and matplotlib belong to.
find_program(FLAVJET_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_tests})
target_link_libraries(unit_tests PRIVATE flavjet_commands GTest::gtest_main)
target_compile_definitions(unit_tests PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
target_compile_options(unit_tests PRIVATE -O1) # Halves the time to build; the code under test is in the libraries.
include(GoogleTest)
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

set(environment FLAVJET=$<TARGET_FILE:flavjet> FLAVJET_GENERATE=$<TARGET_FILE:flavjet-generate>
                FLAVJET_BUILD=${PROJECT_BINARY_DIR} FLAVJET_SANITIZE=${FLAVJET_SANITIZE} PYTHONDONTWRITEBYTECODE=1
                FLAVJET_HDF5=$<TARGET_EXISTS:deps::HDF5> FLAVJET_ENVIRONMENT=${FLAVJET_ENVIRONMENT})
add_test(NAME golden COMMAND ${FLAVJET_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/golden/run.py $<TARGET_FILE:flavjet>)

# fjcontrib must be the one beside this FastJet. Debian has none with these plugins.
find_library(FJCONTRIB_LIBRARY fastjetcontribfragile PATHS ${FastJet_INCLUDE_DIR}/../lib NO_DEFAULT_PATH)
if(FJCONTRIB_LIBRARY AND EXISTS ${FastJet_INCLUDE_DIR}/fastjet/contrib/SDFPlugin.hh)
  add_library(fjcontrib INTERFACE)
  target_link_directories(fjcontrib INTERFACE ${FastJet_INCLUDE_DIR}/../lib)
  target_link_libraries(fjcontrib INTERFACE ${FJCONTRIB_LIBRARY} fastjetplugins fastjettools deps::FastJet)
  add_executable(authors golden/authors.cpp)
  target_link_libraries(authors PRIVATE fjcontrib)
  add_test(NAME golden_by_authors
           COMMAND ${FLAVJET_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/golden/run.py --authors $<TARGET_FILE:authors>)
elseif(FLAVJET_ENVIRONMENT)
  message(WARNING "This environment lacks fastjet-contrib-devel, so the golden files are not checked against fjcontrib")
endif()

add_subdirectory(library)

file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(path ${command_tests})
  get_filename_component(name ${path} NAME_WE)
  add_test(NAME ${name} COMMAND ${FLAVJET_PYTHON} -m unittest ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900)
endforeach()
set_tests_properties(test_rivet PROPERTIES SKIP_REGULAR_EXPRESSION "OK \\(skipped")
file(GLOB package_tests CONFIGURE_DEPENDS python/test_*.py)
foreach(path ${package_tests})
  get_filename_component(name ${path} NAME_WE)
  set(package ${PROJECT_BINARY_DIR}/python)
  if(TARGET _core)
    add_test(NAME python_${name} COMMAND ${FLAVJET_PYTHON} -m unittest ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python)
  else()
    add_test(NAME python_${name} COMMAND ${CMAKE_COMMAND} -E echo "skipped: this needs nanobind, awkward and uproot")
  endif()
  set_tests_properties(python_${name} PROPERTIES TIMEOUT 900 SKIP_REGULAR_EXPRESSION "^skipped: "
                       ENVIRONMENT "${environment};PYTHONPATH=${package}:${CMAKE_CURRENT_SOURCE_DIR}/cli")
endforeach()
# It runs the set-up command, which looks over the build folder.
set_tests_properties(test_readme PROPERTIES RUN_SERIAL ON)
