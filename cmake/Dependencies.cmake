# Finds every library, and names all that are missing at once.

set(flavjet_missing "")

# A conda environment's compiler goes with that environment's libraries.
set(conda_prefix "$ENV{CONDA_PREFIX}")
cmake_path(IS_PREFIX conda_prefix ${CMAKE_CXX_COMPILER} compiler_is_from_conda)
if(conda_prefix AND compiler_is_from_conda)
  list(APPEND CMAKE_PREFIX_PATH ${conda_prefix})
endif()

option(FLAVJET_CHECK_PREFIXES "Refuse a library whose headers are under another prefix" ON)

# Headers of one version with the binary of another may well compile, and then give wrong numbers.
# The arguments after the name are those of the two cache variables.
function(flavjet_check_prefix name headers binary)
  if(NOT FLAVJET_CHECK_PREFIXES OR NOT ${headers} OR NOT ${binary})
    return()
  endif()
  # By the folder, since in a view of links, as LCG and Spack make, the file itself leads elsewhere.
  get_filename_component(binary_folder ${${binary}} DIRECTORY)
  file(REAL_PATH ${binary_folder} binary_folder)
  file(REAL_PATH ${${headers}} header_folder)
  string(REGEX REPLACE "(.*)/include(/.*)?$" "\\1" header_prefix ${header_folder})
  string(REGEX REPLACE "(.*)/lib(32|64)?(/.*)?$" "\\1" binary_prefix ${binary_folder})
  if(NOT header_prefix STREQUAL binary_prefix)
    set(both "\n  headers: ${${headers}}\n  library: ${${binary}}\n")
    unset(${headers} CACHE)
    unset(${binary} CACHE)
    message(FATAL_ERROR "${name}'s headers and its library are from different installations:${both}"
                        "Install both under one prefix (conda-forge has some headers in a package NAME-devel), or change "
                        "CMAKE_PREFIX_PATH. If they do belong together, pass -DFLAVJET_CHECK_PREFIXES=OFF.")
  endif()
endfunction()

# Makes the target deps::NAME from a header and, unless the library is header-only, a binary.
function(flavjet_find name)
  cmake_parse_arguments(arg "OPTIONAL" "HEADER;LIBRARY;DEBIAN" "HINTS" ${ARGN})
  set(hints ${CMAKE_PREFIX_PATH} ${arg_HINTS})
  find_path(${name}_INCLUDE_DIR ${arg_HEADER} HINTS ${hints} PATH_SUFFIXES include)
  if(arg_LIBRARY)
    find_library(${name}_LIBRARY ${arg_LIBRARY} HINTS ${${name}_INCLUDE_DIR}/.. PATH_SUFFIXES lib lib64)
    flavjet_check_prefix(${name} ${name}_INCLUDE_DIR ${name}_LIBRARY)
  endif()
  if(NOT ${name}_INCLUDE_DIR OR (arg_LIBRARY AND NOT ${name}_LIBRARY))
    if(arg_OPTIONAL)
      message(STATUS "Building without ${name} (Debian: ${arg_DEBIAN})")
    else()
      set(flavjet_missing "${flavjet_missing}\n  ${name} (Debian: ${arg_DEBIAN})" PARENT_SCOPE)
    endif()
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

function(flavjet_refuse_if_missing advice)
  if(flavjet_missing)
    message(FATAL_ERROR "flavjet needs these libraries, which were not found:${flavjet_missing}\n${advice}")
  endif()
endfunction()

flavjet_find(fast_float HEADER fast_float/fast_float.h DEBIAN libfast-float-dev)
flavjet_find_package(fmt libfmt-dev 9)
find_package(Threads REQUIRED)
if(SKBUILD)
  flavjet_refuse_if_missing("Install those packages, or conda-forge's fmt and fast_float.")
  return()
endif()

flavjet_prefix_from(fastjet-config FASTJET_CONFIG)
flavjet_prefix_from(HepMC3-config HEPMC3_CONFIG)
flavjet_find(FastJet HEADER fastjet/ClusterSequence.hh LIBRARY fastjet DEBIAN libfastjet-dev HINTS ${FASTJET_CONFIG})
flavjet_find(HepMC3 HEADER HepMC3/GenEvent.h LIBRARY HepMC3 DEBIAN libhepmc3-dev HINTS ${HEPMC3_CONFIG})
flavjet_find(qd HEADER qd/qd_real.h LIBRARY qd DEBIAN libqd-dev)
flavjet_find(zstd HEADER zstd.h LIBRARY zstd DEBIAN libzstd-dev)
flavjet_find(tomlplusplus HEADER toml++/toml.h DEBIAN libtomlplusplus-dev)
flavjet_find_package(CLI11 libcli11-dev 2)
flavjet_find_package(nlohmann_json nlohmann-json3-dev 3.11)
flavjet_find_package(ZLIB zlib1g-dev)
flavjet_find_package(LibLZMA liblzma-dev)
flavjet_find_package(BZip2 libbz2-dev)
flavjet_check_prefix(zlib ZLIB_INCLUDE_DIR ZLIB_LIBRARY_RELEASE)
flavjet_check_prefix(liblzma LIBLZMA_INCLUDE_DIR LIBLZMA_LIBRARY_RELEASE)
flavjet_check_prefix(bzip2 BZIP2_INCLUDE_DIR BZIP2_LIBRARY_RELEASE)
# The C library has iconv, but in a prefix with GNU libiconv that one's header comes first.
find_library(ICONV_LIBRARY iconv)

option(FLAVJET_ISAL "Inflate gzip with ISA-L if it is found; zlib is half as fast" ON)
if(FLAVJET_ISAL)
  flavjet_find(ISAL OPTIONAL HEADER isa-l/igzip_lib.h LIBRARY isal DEBIAN libisal-dev)
endif()
if(TARGET deps::ISAL)
  target_compile_definitions(deps::ISAL INTERFACE FLAVJET_HAS_ISAL)
endif()

flavjet_refuse_if_missing("Run scripts/install-packages, or name your own prefixes with -DCMAKE_PREFIX_PATH='A;B'.")
