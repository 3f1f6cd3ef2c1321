#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flavjet {

using Json = nlohmann::ordered_json;

template <class T, class Result = Json>
Result or_null(const std::optional<T>& value) {
  return value ? Result(*value) : Result();
}

// In all of these, bytes that are not UTF-8 become U+FFFD.

/// On one line, with no newline.
std::string json_line(const Json& json);

/// In quotes.
std::string json_text(std::string_view text);

/// Names as the keys of one object.
std::vector<std::string> json_keys(const std::vector<std::string>& names);

/// A whole document, indented, with a last newline.
std::string json_document(const Json& json);

/// The start of a document that read_stored() can check.
Json start_stored(std::string_view format, int version);

}  // namespace flavjet
