# The C++ examples: cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.20)
project(flavjet_examples LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(flavjet REQUIRED)
add_executable(jets jets.cpp)
target_link_libraries(jets PRIVATE flavjet::flavjet)

# Only this one needs FastJet.
find_path(fastjet_include fastjet/PseudoJet.hh)
find_library(fastjet_library fastjet)
if(fastjet_include AND fastjet_library)
  add_executable(pseudojets pseudojets.cpp)
  target_include_directories(pseudojets SYSTEM PRIVATE ${fastjet_include})
  target_link_libraries(pseudojets PRIVATE flavjet::flavjet ${fastjet_library})
endif()
