#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/bytes/source.hpp"

namespace flavjet {

/// The path of a program on PATH.
std::optional<std::string> find_program(const std::string& name);

/// What a running program writes. If it fails, the stream ends in a FileError with all that it said. It is killed if
/// this is dropped, or if this process ends in any way.
class Program : public Source {
 public:
  /// Writes to its standard input. If it has gone, read() will say why.
  virtual void tell(std::string_view text) = 0;
  virtual bool has_ended() const = 0;
};

/// Uses no shell. The `setting`, NAME=VALUE, is added to its environment.
std::unique_ptr<Program> start_program(const std::vector<std::string>& command, const std::string& setting,
                                       const Interrupt& interrupt);

}  // namespace flavjet
