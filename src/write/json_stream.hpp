#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "write/json.hpp"

namespace flavjet {

/// Writes what json_document() would, a piece at a time, for a document that is too large to hold.
class JsonStream {
 public:
  explicit JsonStream(std::function<void(std::string_view)> write) : write_(std::move(write)) {}

  /// Begins a member of the open object. One of the calls below gives its value.
  JsonStream& key(std::string_view name);

  void value(const Json& json);
  void open_object() { open('{', '}'); }
  void open_array() { open('[', ']'); }

  /// Adds each member of `object` to the open one.
  void members(const Json& object);

  void close();

 private:
  void open(char opener, char closer);
  void begin_item();
  std::string new_line() const { return '\n' + std::string(2 * closers_.size(), ' '); }

  std::function<void(std::string_view)> write_;
  std::string closers_;
  bool is_empty_ = true;  ///< The innermost open object or array.
  bool follows_key_ = false;
};

}  // namespace flavjet
