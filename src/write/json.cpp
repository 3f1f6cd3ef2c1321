#include "write/json.hpp"

#include <fmt/core.h>

#include <array>
#include <istream>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/names.hpp"
#include "read/bytes/decompress.hpp"

namespace flavjet {
namespace {

/// A file that may be compressed, for a std::istream.
class FileBytes : public std::streambuf {
 public:
  explicit FileBytes(const std::string& path) : source_(decompressed(open_file(path, never_raised_))) {}

 private:
  int_type underflow() override {
    const std::size_t count = source_->read(block_.data(), block_.size());
    setg(block_.data(), block_.data(), block_.data() + count);
    return count == 0 ? traits_type::eof() : traits_type::to_int_type(block_.front());
  }

  Interrupt never_raised_;
  std::unique_ptr<Source> source_;
  std::array<char, 1U << 14U> block_{};
};

}  // namespace

std::string json_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::vector<std::string> json_keys(const std::vector<std::string>& names) { return kept_apart(names, valid_utf8); }

std::string json_document(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n'; }

Json start_stored(std::string_view format, int version) { return {{"format", format}, {"format_version", version}}; }

Json read_stored(const std::string& path, std::string_view format, int newest_version) {
  Json json;
  try {
    const auto limit_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
      constexpr int deepest = 32;  // Copying and comparing JSON recurses.
      if (depth > deepest) throw FileError(fmt::format("this is not a {} file: it nests too deeply", format));
      return true;
    };
    FileBytes bytes(path);
    std::istream stream(&bytes);
    json = Json::parse(stream, limit_depth);
  } catch (const Json::exception& error) {
    throw FileError(fmt::format("{}: this is not a whole {} file in JSON: {}", path, format, error.what()));
  } catch (const DataError& error) {
    throw FileError(fmt::format("{}: {}", path, error.what()));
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
