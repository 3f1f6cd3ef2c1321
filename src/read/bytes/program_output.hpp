#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "read/bytes/source.hpp"

namespace flavjet {

/// The path of a program on PATH.
std::optional<std::string> find_program(const std::string& name);

/// Runs a program, with no shell, and gives what it writes. If it fails, the stream ends in a FileError with all
/// that it said. It is killed if the stream is dropped, or if this process ends in any way.
std::unique_ptr<Source> output_of(const std::vector<std::string>& command, const Interrupt& interrupt);

}  // namespace flavjet
