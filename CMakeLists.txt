cmake_minimum_required(VERSION 3.20)
project(flavjet VERSION 0.1.0 DESCRIPTION "Jets with infrared and collinear safe flavour" LANGUAGES CXX)

option(FLAVJET_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Dependencies.cmake)

# Fused multiply-adds would break qd's arithmetic, and make the jets depend on the processor.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno $<$<BOOL:${FLAVJET_WERROR}>:-Werror>)

file(GLOB sources CONFIGURE_DEPENDS src/*/*.cpp)
add_library(flavjet_core STATIC ${sources})
target_include_directories(flavjet_core PUBLIC src)
set_source_files_properties(src/cli/help.cpp PROPERTIES COMPILE_DEFINITIONS FLAVJET_VERSION="${PROJECT_VERSION}")
target_link_libraries(flavjet_core
  PUBLIC deps::FastJet deps::qd fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE deps::HepMC3 deps::zstd deps::fast_float CLI11::CLI11 ZLIB::ZLIB LibLZMA::LibLZMA BZip2::BZip2)

add_executable(flavjet src/main.cpp)
target_link_libraries(flavjet PRIVATE flavjet_core)
