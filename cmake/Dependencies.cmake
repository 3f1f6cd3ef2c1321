# Finds every library, and names all that are missing at once.

set(flavjet_missing "")

# Makes the target deps::NAME from a header and, unless the library is header-only, a binary.
function(flavjet_find name)
  cmake_parse_arguments(arg "" "HEADER;LIBRARY;DEBIAN" "HINTS" ${ARGN})
  set(hints ${CMAKE_PREFIX_PATH} ${arg_HINTS})
  find_path(${name}_INCLUDE_DIR ${arg_HEADER} HINTS ${hints} PATH_SUFFIXES include)
  if(arg_LIBRARY)
    # The binary must be the one that belongs to the header.
    find_library(${name}_LIBRARY ${arg_LIBRARY} HINTS ${${name}_INCLUDE_DIR}/.. PATH_SUFFIXES lib lib64)
  endif()
  if(NOT ${name}_INCLUDE_DIR OR (arg_LIBRARY AND NOT ${name}_LIBRARY))
    set(flavjet_missing "${flavjet_missing}\n  ${name} (Debian: ${arg_DEBIAN})" PARENT_SCOPE)
    return()
  endif()
  add_library(deps::${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(deps::${name} INTERFACE ${${name}_INCLUDE_DIR})
  target_link_libraries(deps::${name} INTERFACE ${${name}_LIBRARY})
endfunction()

macro(flavjet_find_package name debian)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    string(APPEND flavjet_missing "\n  ${name} (Debian: ${debian})")
  endif()
endmacro()

# Sets `variable` to the prefix that a library's own NAME-config program reports, if there is one.
function(flavjet_prefix_from program variable)
  find_program(${variable}_PROGRAM ${program})
  if(${variable}_PROGRAM)
    execute_process(COMMAND ${${variable}_PROGRAM} --prefix OUTPUT_VARIABLE prefix OUTPUT_STRIP_TRAILING_WHITESPACE)
    set(${variable} ${prefix} PARENT_SCOPE)
  endif()
endfunction()

flavjet_prefix_from(fastjet-config FASTJET_CONFIG)
flavjet_prefix_from(HepMC3-config HEPMC3_CONFIG)
flavjet_find(FastJet HEADER fastjet/ClusterSequence.hh LIBRARY fastjet DEBIAN libfastjet-dev HINTS ${FASTJET_CONFIG})
flavjet_find(HepMC3 HEADER HepMC3/GenEvent.h LIBRARY HepMC3 DEBIAN libhepmc3-dev HINTS ${HEPMC3_CONFIG})
flavjet_find(qd HEADER qd/qd_real.h LIBRARY qd DEBIAN libqd-dev)
flavjet_find(zstd HEADER zstd.h LIBRARY zstd DEBIAN libzstd-dev)
flavjet_find(fast_float HEADER fast_float/fast_float.h DEBIAN libfast-float-dev)
flavjet_find_package(CLI11 libcli11-dev 2)
flavjet_find_package(fmt libfmt-dev 9)
flavjet_find_package(nlohmann_json nlohmann-json3-dev 3.11)
flavjet_find_package(ZLIB zlib1g-dev)
flavjet_find_package(LibLZMA liblzma-dev)
flavjet_find_package(BZip2 libbz2-dev)
find_package(Threads REQUIRED)

if(flavjet_missing)
  message(FATAL_ERROR "flavjet needs these libraries, which were not found:${flavjet_missing}\n"
                      "Run scripts/install-packages, or name your own prefixes with -DCMAKE_PREFIX_PATH='A;B'.")
endif()
