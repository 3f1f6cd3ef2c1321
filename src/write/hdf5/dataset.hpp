#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "write/hdf5/file.hpp"

namespace flavjet::hdf5 {

/// Gathers rows, and writes a chunk when it is full. It shuffles and deflates them itself: HDF5's filters would take
/// many times as long over the padding as everything else that a run does.
class Dataset {
 public:
  Dataset(File& file, const Layout& layout);

  /// Moves `count` records off the front into a new row, and pads it with zeros.
  void take_row(std::string_view& records, std::size_t count);

  /// Writes the last chunk.
  void finish();

 private:
  void write_chunk();

  File& file_;
  std::size_t handle_;
  std::size_t record_size_;
  std::size_t records_per_row_;
  std::size_t rows_per_chunk_;
  std::size_t rows_ = 0;                ///< In this chunk.
  std::vector<std::uint8_t> shuffled_;  ///< The first bytes of all records, then their second bytes, and so on.
  std::vector<std::uint8_t> deflated_;
};

}  // namespace flavjet::hdf5
