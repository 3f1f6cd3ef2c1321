#pragma once

#include <memory>

#include "read/bytes/source.hpp"

namespace flavjet {

/// Gives the text of a stream as UTF-8 with no byte-order mark, and with lines that end in LF or CRLF.
/// Throws FileError for a binary file, and says how to convert it.
std::unique_ptr<Source> decoded(std::unique_ptr<PeekableSource> source);

}  // namespace flavjet
