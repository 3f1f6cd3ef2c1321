#pragma once

#include <span>
#include <string>
#include <string_view>

#include "write/json.hpp"

namespace flavjet {

/// Reads a stored document, which may be compressed, and checks that it is of this `format` and no newer than
/// `newest_version`. Arrays under the keys `unread_arrays` are left out, to save memory. Throws FileError.
Json read_stored(const std::string& path, std::string_view format, int newest_version,
                 std::span<const std::string_view> unread_arrays = {});

}  // namespace flavjet
