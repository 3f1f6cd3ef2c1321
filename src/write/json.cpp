#include "write/json.hpp"

#include <nlohmann/json.hpp>

#include "base/names.hpp"

namespace flavjet {

std::string json_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string json_text(std::string_view text) { return json_line(text); }

std::vector<std::string> json_keys(const std::vector<std::string>& names) { return kept_apart(names, valid_utf8); }

std::string json_document(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n'; }

Json start_stored(std::string_view format, int version) { return {{"format", format}, {"format_version", version}}; }

}  // namespace flavjet
