#include "write/json_stream.hpp"

#include <nlohmann/json.hpp>
#include <utility>

#include "base/text.hpp"

namespace flavjet {

JsonStream& JsonStream::key(std::string_view name) {
  begin_item();
  write_(json_line(name) + ": ");
  follows_key_ = true;
  return *this;
}

void JsonStream::value(const Json& json) {
  begin_item();
  write_(replace_all(trim(json_document(json)), "\n", new_line()));
}

void JsonStream::members(const Json& object) {
  for (const auto& member : object.items()) key(member.key()).value(member.value());
}

void JsonStream::open(char opener, char closer) {
  begin_item();
  write_({&opener, 1});
  closers_ += closer;
  is_empty_ = true;
}

void JsonStream::close() {
  const char closer = closers_.back();
  closers_.pop_back();
  write_((std::exchange(is_empty_, false) ? "" : new_line()) + closer + (closers_.empty() ? "\n" : ""));
}

void JsonStream::begin_item() {
  if (std::exchange(follows_key_, false) || closers_.empty()) return;
  write_((std::exchange(is_empty_, false) ? "" : ",") + new_line());
}

}  // namespace flavjet
