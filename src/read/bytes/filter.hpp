#pragma once

#include <memory>
#include <span>
#include <string>

#include "read/bytes/source.hpp"

namespace flavjet {

/// One way of turning bytes into other bytes: a decompressor or a change of encoding.
class Codec {
 public:
  enum class State { inside, between_members, corrupt, window_too_large };

  Codec() = default;
  virtual ~Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;

  /// Converts what it can, and moves the starts of `in` and `out` past what it has used.
  virtual State convert(std::span<char>& in, std::span<char>& out) = 0;
};

/// `name` stands in messages: "the gzip stream is cut short".
std::unique_ptr<Source> filtered(std::unique_ptr<Source> source, std::unique_ptr<Codec> codec, std::string name);

}  // namespace flavjet
