# Finds HDF5, which the program loads only when it is asked for. Makes deps::HDF5, which links nothing but the loader,
# and sets flavjet_hdf5_library to the file to load.

option(FLAVJET_HDF5 "Write HDF5 if the library is found" ON)
if(NOT FLAVJET_HDF5)
  return()
endif()

find_path(HDF5_INCLUDE_DIR hdf5.h HINTS ${CMAKE_PREFIX_PATH} PATH_SUFFIXES include hdf5/serial)
if(HDF5_INCLUDE_DIR)
  find_library(HDF5_LIBRARY NAMES hdf5_serial hdf5 NAMES_PER_DIR HINTS ${HDF5_INCLUDE_DIR}/.. PATH_SUFFIXES lib lib64)
  flavjet_check_prefix(HDF5 HDF5_INCLUDE_DIR HDF5_LIBRARY)
  # This fails for a version before 1.10.3, and for a parallel one, whose header needs MPI's.
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES ${HDF5_INCLUDE_DIR})
  check_cxx_source_compiles("#include <hdf5.h>\nint main() { return sizeof(&H5Dwrite_chunk); }" HDF5_IS_USABLE)
  unset(CMAKE_REQUIRED_INCLUDES)
endif()
if(HDF5_LIBRARY)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${HDF5_LIBRARY} OUTPUT_VARIABLE hdf5_headers ERROR_QUIET)
endif()
if(NOT HDF5_IS_USABLE OR NOT hdf5_headers MATCHES "SONAME +([^\n]+)")
  message(STATUS "Building without HDF5: no serial, shared library of 1.10.3 or later (Debian: libhdf5-dev)")
  unset(HDF5_IS_USABLE CACHE)
  return()
endif()

# The name without a version comes only with the headers.
get_filename_component(hdf5_folder ${HDF5_LIBRARY} DIRECTORY)
set(flavjet_hdf5_library ${hdf5_folder}/${CMAKE_MATCH_1})
add_library(deps::HDF5 INTERFACE IMPORTED GLOBAL)
target_link_libraries(deps::HDF5 INTERFACE ${CMAKE_DL_LIBS})
target_compile_definitions(deps::HDF5 INTERFACE FLAVJET_HDF5_LIBRARY="${flavjet_hdf5_library}")
target_include_directories(deps::HDF5 INTERFACE ${HDF5_INCLUDE_DIR})
