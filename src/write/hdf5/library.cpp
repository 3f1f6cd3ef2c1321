#ifdef FLAVJET_HDF5_LIBRARY
#include "write/hdf5/library.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <filesystem>

#include "base/error.hpp"

namespace flavjet::hdf5 {
namespace {

[[noreturn]] void fail() {
  throw FileError(fmt::format("cannot load HDF5: {}. On Debian, install libhdf5-dev", dlerror()));
}

void* find(void* handle, const char* name) {
  void* const address = dlsym(handle, name);
  if (address == nullptr) fail();
  return address;
}

}  // namespace

const Library& Library::get() {
  static const Library library;
  return library;
}

void* Library::load() {
  // Nobody else knows the partial file, and the file systems of many clusters refuse locks.
  setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);

  const std::filesystem::path built_with = FLAVJET_HDF5_LIBRARY;
  void* handle = dlopen(built_with.c_str(), RTLD_LAZY);
  if (handle == nullptr) handle = dlopen(built_with.filename().c_str(), RTLD_LAZY);
  if (handle == nullptr) fail();

  // At exit HDF5 would go back to a file that it failed to write, and crash.
  reinterpret_cast<decltype(&H5dont_atexit)>(find(handle, "H5dont_atexit"))();
  if (reinterpret_cast<decltype(&H5open)>(find(handle, "H5open"))() < 0) throw FileError("HDF5 does not start");
  return handle;
}

void* Library::symbol(const char* name) const { return find(handle_, name); }

}  // namespace flavjet::hdf5
#endif
