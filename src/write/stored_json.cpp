#include "write/stored_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <istream>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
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

/// The library's own builder takes quadratic time once it is given a limit on depth, and copies all of an object
/// whenever that grows.
class TreeBuilder : public Json::json_sax_t {
 public:
  explicit TreeBuilder(std::span<const std::string_view> unread_arrays) : unread_arrays_(unread_arrays) {}

  Json take() { return std::move(open_.front().values.front()); }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }

  bool key(string_t& name) override {
    open_.back().keys.push_back(name);
    return true;
  }

  bool end_object() override {
    auto [keys, values] = close();
    Json::object_t object;
    object.reserve(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (!values[i].is_array() || std::ranges::count(unread_arrays_, keys[i]) == 0)
        object.emplace_back(std::move(keys[i]), std::move(values[i]));
    }
    return add(std::move(object));
  }

  bool end_array() override {
    Json::array_t values = close().values;
    values.shrink_to_fit();
    return add(std::move(values));
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    throw std::invalid_argument(error.what());
  }

 private:
  struct Container {
    std::vector<std::string> keys;
    Json::array_t values;
  };

  bool add(Json value) {
    open_.back().values.push_back(std::move(value));
    return true;
  }

  bool open() {
    constexpr std::size_t deepest = 32;  // Copying and comparing JSON recurses.
    if (open_.size() > deepest) throw std::invalid_argument("it nests too deeply");
    open_.emplace_back();
    return true;
  }

  Container close() {
    Container last = std::move(open_.back());
    open_.pop_back();
    return last;
  }

  std::span<const std::string_view> unread_arrays_;
  std::vector<Container> open_ = std::vector<Container>(1);
};

}  // namespace

Json read_stored(const std::string& path, std::string_view format, int newest_version,
                 std::span<const std::string_view> unread_arrays) {
  Json json;
  try {
    FileBytes bytes(path);
    std::istream stream(&bytes);
    TreeBuilder builder(unread_arrays);
    Json::sax_parse(stream, &builder);
    json = builder.take();
  } catch (const std::invalid_argument& error) {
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
