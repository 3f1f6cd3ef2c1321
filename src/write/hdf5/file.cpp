#include "write/hdf5/file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#ifdef FLAVJET_HDF5_LIBRARY
#include "write/hdf5/library.hpp"
#endif

namespace flavjet::hdf5 {

std::size_t Layout::record_size() const {
  std::size_t size = 0;
  for (const Member& member : members) size += size_of(member.type);
  return size;
}

std::size_t Layout::offset_of(std::string_view member_name) const {
  std::size_t offset = 0;
  for (const Member& member : members) {
    if (member.name == member_name) return offset;
    offset += size_of(member.type);
  }
  return absent;
}

std::size_t Layout::rows_per_chunk() const {
  // Small enough for the processor's cache here, and for a reader's chunk cache.
  constexpr std::size_t chunk_bytes = 1U << 18U;
  return std::max<std::size_t>(1, chunk_bytes / (record_size() * records_per_row()));
}

#ifdef FLAVJET_HDF5_LIBRARY

namespace {

/// The few types, spaces and property lists that it makes are left to the end of the process.
class LibraryFile : public File {
 public:
  LibraryFile(const std::string& path, std::string name) : name_(std::move(name)) {
    keep_quiet();
    file_ = check(h5_.H5Fcreate(path.c_str(), Library::truncate, H5P_DEFAULT, H5P_DEFAULT));
  }

  std::size_t add_dataset(const Layout& layout) override {
    keep_quiet();
    const int rank = layout.columns > 0 ? 2 : 1;
    const Extent empty{0, layout.columns};
    const Extent largest{H5S_UNLIMITED, layout.columns};
    const Extent chunk{layout.rows_per_chunk(), layout.columns};
    const hid_t space = check(h5_.H5Screate_simple(rank, empty.data(), largest.data()));
    const hid_t properties = check(h5_.H5Pcreate(h5_.dataset_creation));
    check(h5_.H5Pset_chunk(properties, rank, chunk.data()));
    check(h5_.H5Pset_shuffle(properties));
    check(h5_.H5Pset_deflate(properties, 1));
    check(h5_.H5Pset_obj_track_times(properties, false));  // The same run gives the same bytes.
    const hid_t id =
        h5_.H5Dcreate2(file_, layout.name.c_str(), record_type(layout), space, H5P_DEFAULT, properties, H5P_DEFAULT);
    if (id < 0 && contains(cause(), "header message")) {
      throw FileError(fmt::format("cannot write {}: {} members are more than HDF5 can describe; narrow --weights",
                                  name_, layout.members.size()));
    }
    datasets_.push_back({check(id), empty});
    return datasets_.size() - 1;
  }

  void append_chunk(std::size_t dataset, std::size_t rows, std::string_view chunk) override {
    keep_quiet();
    auto& [id, extent] = datasets_[dataset];
    const Extent start{extent[0], 0};
    extent[0] += rows;
    check(h5_.H5Dset_extent(id, extent.data()));
    check(h5_.H5Dwrite_chunk(id, H5P_DEFAULT, 0, start.data(), chunk.size(), chunk.data()));
  }

  void set_attribute(const std::string& name, const std::string& text) override {
    keep_quiet();
    // One of fixed length could not pass 64 KiB.
    const hid_t type = check(h5_.H5Tcopy(h5_.c_string));
    check(h5_.H5Tset_size(type, H5T_VARIABLE));
    check(h5_.H5Tset_cset(type, H5T_CSET_UTF8));
    const hid_t space = check(h5_.H5Screate(H5S_SCALAR));
    const hid_t attribute = check(h5_.H5Acreate2(file_, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT));
    const char* const start = text.c_str();
    check(h5_.H5Awrite(attribute, type, &start));
    check(h5_.H5Aclose(attribute));
  }

  void close() override {
    keep_quiet();
    check(h5_.H5Fflush(file_, H5F_SCOPE_LOCAL));  // HDF5 survives a failure here better than one in closing.
    for (const Dataset& dataset : datasets_) check(h5_.H5Dclose(dataset.id));
    check(h5_.H5Fclose(file_));
  }

 private:
  using Extent = std::array<hsize_t, 2>;
  struct Dataset {
    hid_t id;
    Extent extent;
  };

  /// HDF5 prints its errors unless it is told not to, in each thread.
  void keep_quiet() const { h5_.H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); }

  template <class Result>
  Result check(Result result) const {
    if (result < 0) throw FileError(fmt::format("cannot write {}: {}", name_, cause()));
    return result;
  }

  /// The innermost error; of a failed system call, only the system's words.
  std::string cause() const {
    std::string text = "HDF5 gives no cause";
    const auto keep = [](unsigned depth, const H5E_error2_t* error, void* kept) -> herr_t {
      if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(kept) = error->desc;
      return 0;
    };
    h5_.H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep, &text);
    constexpr std::string_view mark = "error message = '";
    if (const std::size_t at = text.find(mark); at != absent) {
      text.erase(0, at + mark.size());
      return text.substr(0, text.find('\''));
    }
    return text;
  }

  hid_t record_type(const Layout& layout) const {
    const hid_t record = check(h5_.H5Tcreate(H5T_COMPOUND, layout.record_size()));
    const std::array types{boolean_type(), h5_.int32, h5_.int64, h5_.float32, h5_.float64};
    std::size_t offset = 0;
    for (const Member& member : layout.members) {
      check(h5_.H5Tinsert(record, member.name.c_str(), offset, types.at(static_cast<std::size_t>(member.type))));
      offset += size_of(member.type);
    }
    return record;
  }

  /// What h5py reads as numpy's bool.
  hid_t boolean_type() const {
    const hid_t type = check(h5_.H5Tenum_create(h5_.int8));
    for (const std::int8_t value : {0, 1}) check(h5_.H5Tenum_insert(type, value == 0 ? "FALSE" : "TRUE", &value));
    return type;
  }

  const Library& h5_ = Library::get();
  std::string name_;
  hid_t file_ = -1;
  std::vector<Dataset> datasets_;
};

}  // namespace

std::unique_ptr<File> create_file(const std::string& path, const std::string& name) {
  return std::make_unique<LibraryFile>(path, name);
}

#else

std::unique_ptr<File> create_file(const std::string& /*path*/, const std::string& /*name*/) {
  throw UsageError(
      "this flavjet was built without HDF5. Install it (Debian: libhdf5-dev), and build again with "
      "cmake -DFLAVJET_HDF5=ON");
}

#endif

}  // namespace flavjet::hdf5
