#pragma once

#include "read/bytes/line_buffer.hpp"
#include "read/read_options.hpp"

namespace flavjet {

/// Reads ahead, past any banner, to the first line that shows the format. Uses nothing up.
Format detect_format(LineBuffer& buffer, const ReadOptions& options);

}  // namespace flavjet
