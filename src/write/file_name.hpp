#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "write/compressor.hpp"

namespace flavjet {

/// What the suffixes of a path promise, as in jets.tsv.gz.
struct FileName {
  explicit FileName(const std::string& path);

  /// Empty for a compression that flavjet cannot write.
  std::optional<Compression> compression = Compression::none;

  /// One of `output_format_names`, or a format that is not among them, such as "svg" or "parquet".
  /// Empty if the suffix names none, like .txt.
  std::string_view format;
};

}  // namespace flavjet
