#include "write/json.hpp"

#include <fmt/core.h>

#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "base/error.hpp"

namespace flavjet {

std::string json_string(std::string_view text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_document(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n'; }

Json start_stored(std::string_view format, int version) { return {{"format", format}, {"format_version", version}}; }

Json read_stored(const std::string& path, std::string_view format, int newest_version) {
  std::ifstream file;
  if (path != "-") file.open(path);
  if (path != "-" && !file)
    throw FileError(fmt::format("{}: cannot open: {}", path, std::generic_category().message(errno)));
  Json json;
  try {
    const auto limit_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
      constexpr int deepest = 32;  // Copying and comparing JSON recurses.
      if (depth > deepest) throw FileError(fmt::format("{}: this is not a {} file: it nests too deeply", path, format));
      return true;
    };
    json = Json::parse(path == "-" ? std::cin : file, limit_depth);
  } catch (const Json::exception& error) {
    throw FileError(fmt::format("{}: this is not a whole {} file in JSON: {}", path, format, error.what()));
  } catch (const std::ios_base::failure& error) {
    throw FileError(fmt::format("{}: cannot read: {}", path, error.code().message()));
  }
  if (!json.is_object() || json["format"] != format || !json["format_version"].is_number_integer()) {
    throw FileError(fmt::format("{}: this is not a {} file", path, format));
  }
  if (json["format_version"] < 1 || json["format_version"] > newest_version) {
    throw FileError(fmt::format("{}: its format version is {}, and this flavjet reads versions 1 to {}", path,
                                json["format_version"].dump(), newest_version));
  }
  return json;
}

}  // namespace flavjet
