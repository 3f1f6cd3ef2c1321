cmake_minimum_required(VERSION 3.20)
project(flavjet VERSION 0.1.0 DESCRIPTION "Jets with infrared and collinear safe flavour" LANGUAGES CXX)

if(NOT SKBUILD)
  find_package(GTest QUIET)
endif()
option(BUILD_TESTING "Build the tests; on if GoogleTest is there" ${GTest_FOUND})
option(FLAVJET_WERROR "Treat warnings as errors" OFF)
option(FLAVJET_AVX2 "Use AVX2 on processors that have it" ON)
option(FLAVJET_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)
set(FLAVJET_SANITIZE "" CACHE STRING "Sanitizers to build with, such as thread or address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# pip, through scikit-build-core, builds only the core and the Python extension.
include(cmake/Dependencies.cmake)

# Fused multiply-adds would break qd's arithmetic, and make the jets depend on the processor.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno $<$<BOOL:${FLAVJET_WERROR}>:-Werror>)

if(FLAVJET_FUZZ)
  set(FLAVJET_SANITIZE address,undefined)
  # Tracing every comparison takes a third of the time; the seeds and a dictionary supply the words instead.
  add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
  add_compile_definitions(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
endif()
if(NOT FLAVJET_AVX2)
  add_compile_definitions(FLAVJET_NO_AVX2)
endif()
if(FLAVJET_SANITIZE)
  add_compile_options(-fsanitize=${FLAVJET_SANITIZE} -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${FLAVJET_SANITIZE})
endif()

# Most of a first build's time goes on headers, so each folder is compiled as one file unless this is set to OFF.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each folder as one file")
set(CMAKE_OPTIMIZE_DEPENDENCIES ON) # No static library waits for another.

# A library of the sources that some patterns match in src/, less those that an earlier one has.
function(flavjet_library name kind)
  list(TRANSFORM ARGN PREPEND src/)
  list(TRANSFORM ARGN APPEND .cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(REMOVE_ITEM sources ${taken})
  set(taken ${taken} ${sources} PARENT_SCOPE)
  add_library(${name} ${kind} ${sources})
  target_include_directories(${name} PUBLIC src)
  set_target_properties(${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source ${sources})
    string(REGEX REPLACE ".*/([^/]+)/[^/]+$" "\\1" folder ${source})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# For code that runs once, and whose libraries' templates are slow to optimise.
set(light_optimisation $<$<CONFIG:Release>:-O1>)

# The physics and its options. libflavjet holds these, so they need no other binary library.
flavjet_library(flavjet_core STATIC base/* event/* select/* cluster/* shapes/* algorithms/* options/* processor/* arrays/*)
target_link_libraries(flavjet_core PRIVATE deps::fast_float deps::fmt_headers)
set_target_properties(flavjet_core PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                              VISIBILITY_INLINES_HIDDEN ON)
# Every algorithm is compiled in this one file, so GCC's usual budget for inlining runs out before the hot loops.
# -fno-plt saves a jump in each of their calls of log and atan2.
set_source_files_properties(src/processor/jet_finder.cpp PROPERTIES
                            COMPILE_OPTIONS "-fno-plt;$<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=300>")

# For the core inside another's process. What is never destroyed must never be unloaded either.
flavjet_library(flavjet_own_fmt STATIC api/own_fmt)
target_link_libraries(flavjet_own_fmt PRIVATE fmt::fmt-header-only)
target_compile_options(flavjet_own_fmt PRIVATE ${light_optimisation} -fPIC -fvisibility=hidden)
function(flavjet_runs_in_a_host target)
  target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src/api/no_static_destructors.cpp)
  target_link_libraries(${target} PRIVATE flavjet_core flavjet_own_fmt deps::fmt_headers)
  target_link_options(${target} PRIVATE LINKER:--wrap=__cxa_atexit LINKER:-z,nodelete)
endfunction()

if(SKBUILD)
  add_subdirectory(python)
  return()
endif()

file(GLOB words CONFIGURE_DEPENDS src/words/*.cpp)
target_sources(flavjet_core PRIVATE ${words})
set_source_files_properties(${words} PROPERTIES COMPILE_OPTIONS "${light_optimisation}")
target_link_libraries(flavjet_core PRIVATE CLI11::CLI11)
include(cmake/Hdf5.cmake)

flavjet_library(flavjet_run STATIC read/* read/*/* crosscheck/* histogram/* run/* retag/*)
target_link_libraries(flavjet_run
  PUBLIC flavjet_core deps::fast_float deps::qd fmt::fmt Threads::Threads
  PRIVATE deps::FastJet deps::HepMC3 deps::zstd ZLIB::ZLIB LibLZMA::LibLZMA BZip2::BZip2
          $<TARGET_NAME_IF_EXISTS:deps::ISAL> $<$<BOOL:${ICONV_LIBRARY}>:${ICONV_LIBRARY}>)

flavjet_library(flavjet_reports OBJECT cli/* plot/* explain/* write/json write/json_stream write/stored_json
                compare/*plot compare/merge compare/report compare/stored* compare/yoda
                irc/*plot irc/*report irc/outcome irc/plan irc/saved_failures)
target_compile_options(flavjet_reports PRIVATE ${light_optimisation})
target_compile_definitions(flavjet_reports PRIVATE FLAVJET_VERSION="${PROJECT_VERSION}")
target_link_libraries(flavjet_reports PRIVATE flavjet_run nlohmann_json::nlohmann_json deps::tomlplusplus)
flavjet_library(flavjet_commands STATIC write/* write/hdf5/* compare/* irc/* irc/sampling/*)
target_link_libraries(flavjet_commands PUBLIC flavjet_run nlohmann_json::nlohmann_json
                      PRIVATE deps::zstd ZLIB::ZLIB $<TARGET_NAME_IF_EXISTS:deps::ISAL> $<TARGET_NAME_IF_EXISTS:deps::HDF5>)
target_sources(flavjet_commands PRIVATE $<TARGET_OBJECTS:flavjet_reports>)

add_executable(flavjet src/main.cpp)
target_link_libraries(flavjet PRIVATE flavjet_commands)

include(cmake/Library.cmake)

if(FLAVJET_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tools)
  add_subdirectory(python)
  add_subdirectory(tests)
endif()

include(cmake/Install.cmake)
