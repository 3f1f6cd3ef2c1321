#pragma once

#include <memory>

#include "read/bytes/source.hpp"

namespace flavjet {

/// Undoes gzip, zstd, xz and bzip2, known by their first bytes, with any number of members in a row.
std::unique_ptr<PeekableSource> decompressed(std::unique_ptr<Source> source);

bool is_compressed(PeekableSource& source);

}  // namespace flavjet
