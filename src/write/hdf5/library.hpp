#pragma once

#include <hdf5.h>

namespace flavjet::hdf5 {

/// The system's HDF5, loaded when it is first needed. It brings some thirty other libraries, and linking it would
/// slow the start of every run.
class Library {
  void* handle_ = load();  // First, since the other members are read from it.

 public:
  /// Throws FileError.
  static const Library& get();

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is the name being declared.
#define FLAVJET_FUNCTION(name) decltype(&::name) name = reinterpret_cast<decltype(&::name)>(symbol(#name))
  FLAVJET_FUNCTION(H5Aclose);
  FLAVJET_FUNCTION(H5Acreate2);
  FLAVJET_FUNCTION(H5Awrite);
  FLAVJET_FUNCTION(H5Dclose);
  FLAVJET_FUNCTION(H5Dcreate2);
  FLAVJET_FUNCTION(H5Dset_extent);
  FLAVJET_FUNCTION(H5Dwrite_chunk);
  FLAVJET_FUNCTION(H5Eset_auto2);
  FLAVJET_FUNCTION(H5Ewalk2);
  FLAVJET_FUNCTION(H5Fclose);
  FLAVJET_FUNCTION(H5Fcreate);
  FLAVJET_FUNCTION(H5Fflush);
  FLAVJET_FUNCTION(H5Pcreate);
  FLAVJET_FUNCTION(H5Pset_chunk);
  FLAVJET_FUNCTION(H5Pset_deflate);
  FLAVJET_FUNCTION(H5Pset_obj_track_times);
  FLAVJET_FUNCTION(H5Pset_shuffle);
  FLAVJET_FUNCTION(H5Screate);
  FLAVJET_FUNCTION(H5Screate_simple);
  FLAVJET_FUNCTION(H5Tcopy);
  FLAVJET_FUNCTION(H5Tcreate);
  FLAVJET_FUNCTION(H5Tenum_create);
  FLAVJET_FUNCTION(H5Tenum_insert);
  FLAVJET_FUNCTION(H5Tinsert);
  FLAVJET_FUNCTION(H5Tset_cset);
  FLAVJET_FUNCTION(H5Tset_size);
#undef FLAVJET_FUNCTION

  // HDF5's macros for these would need the library to be linked.
  static constexpr unsigned truncate = 2;
  hid_t dataset_creation = identifier("H5P_CLS_DATASET_CREATE_ID_g");
  hid_t c_string = identifier("H5T_C_S1_g");
  hid_t int8 = identifier("H5T_NATIVE_INT8_g");
  hid_t int32 = identifier("H5T_NATIVE_INT32_g");
  hid_t int64 = identifier("H5T_NATIVE_INT64_g");
  hid_t float32 = identifier("H5T_NATIVE_FLOAT_g");
  hid_t float64 = identifier("H5T_NATIVE_DOUBLE_g");

 private:
  Library() = default;
  static void* load();
  void* symbol(const char* name) const;
  hid_t identifier(const char* name) const { return *static_cast<const hid_t*>(symbol(name)); }
};

}  // namespace flavjet::hdf5
