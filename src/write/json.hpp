#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace flavjet {

using Json = nlohmann::ordered_json;

template <class T, class Result = Json>
Result or_null(const std::optional<T>& value) {
  return value ? Result(*value) : Result();
}

/// In quotes and escaped. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

/// A whole document, indented, with a last newline.
std::string json_document(const Json& json);

/// Reads a stored document, which may be compressed, and checks that it is of this `format` and no newer than
/// `newest_version`. Throws FileError.
Json read_stored(const std::string& path, std::string_view format, int newest_version);

/// The start of a document that read_stored() can check.
Json start_stored(std::string_view format, int version);

}  // namespace flavjet
