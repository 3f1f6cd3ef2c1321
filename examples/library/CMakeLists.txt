# The C++ examples: cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.20)
project(flavjet_examples LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(flavjet REQUIRED)
add_executable(jets jets.cpp)
target_link_libraries(jets PRIVATE flavjet::flavjet)

# Each of the others is built if the library that it needs is there.
function(add_example name header library)
  find_path(${library}_include ${header})
  find_library(${library}_library ${library})
  if(${library}_include AND ${library}_library)
    add_executable(${name} ${name}.cpp)
    target_include_directories(${name} SYSTEM PRIVATE ${${library}_include})
    target_link_libraries(${name} PRIVATE flavjet::flavjet ${${library}_library})
  endif()
endfunction()

add_example(pseudojets fastjet/PseudoJet.hh fastjet)
add_example(plugin fastjet/PseudoJet.hh fastjet)
add_example(pythia Pythia8/Pythia.h pythia8)
