#include "write/hdf5/dataset.hpp"

#ifdef FLAVJET_HAS_ISAL
#include <isa-l/igzip_lib.h>
#else
#include <zlib.h>
#endif

#include <algorithm>
#include <stdexcept>

namespace flavjet::hdf5 {
namespace {

/// In zlib's format. Returns the size.
std::size_t deflate_into(std::vector<std::uint8_t>& out, std::vector<std::uint8_t>& in) {
#ifdef FLAVJET_HAS_ISAL
  std::vector<std::uint8_t> scratch(ISAL_DEF_LVL1_SMALL);
  isal_zstream stream{};
  isal_deflate_stateless_init(&stream);
  stream.next_in = in.data();
  stream.avail_in = static_cast<std::uint32_t>(in.size());
  stream.next_out = out.data();
  stream.avail_out = static_cast<std::uint32_t>(out.size());
  stream.level = 1;
  stream.level_buf = scratch.data();
  stream.level_buf_size = static_cast<std::uint32_t>(scratch.size());
  stream.end_of_stream = 1;
  stream.gzip_flag = IGZIP_ZLIB;
  if (isal_deflate_stateless(&stream) == COMP_OK) return stream.total_out;
#else
  if (uLongf size = out.size(); compress2(out.data(), &size, in.data(), in.size(), 1) == Z_OK) return size;
#endif
  throw std::runtime_error("cannot compress a chunk of HDF5");
}

}  // namespace

Dataset::Dataset(File& file, const Layout& layout)
    : file_(file),
      handle_(file.add_dataset(layout)),
      record_size_(layout.record_size()),
      records_per_row_(layout.records_per_row()),
      rows_per_chunk_(layout.rows_per_chunk()),
      shuffled_(rows_per_chunk_ * records_per_row_ * record_size_),
      deflated_(shuffled_.size() + shuffled_.size() / 8 + 1024) {}

void Dataset::take_row(std::string_view& records, std::size_t count) {
  const std::size_t size = record_size_;
  const char* const from = records.data();
  records.remove_prefix(count * size);
  const std::size_t plane = rows_per_chunk_ * records_per_row_;
  std::uint8_t* const row = shuffled_.data() + rows_ * records_per_row_;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t byte = 0; byte < size; ++byte) row[byte * plane + i] = from[i * size + byte];
  }
  if (++rows_ == rows_per_chunk_) write_chunk();
}

void Dataset::finish() {
  if (rows_ > 0) write_chunk();
}

void Dataset::write_chunk() {
  const std::size_t size = deflate_into(deflated_, shuffled_);
  file_.append_chunk(handle_, rows_, {reinterpret_cast<const char*>(deflated_.data()), size});
  std::ranges::fill(shuffled_, 0);
  rows_ = 0;
}

}  // namespace flavjet::hdf5
