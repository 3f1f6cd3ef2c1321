#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace flavjet {

/// The command line is wrong: exit status 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Bad input or failed I/O: exit status 1. Whoever knows the file's name adds it.
struct DataError : std::runtime_error {
  explicit DataError(const std::string& cause, std::int64_t at_line = 0) : std::runtime_error(cause), line(at_line) {}
  std::int64_t line;  ///< From 1; 0 if the thrower does not know it.
};

/// One event is broken or cut short. --skip-bad goes on.
struct InputError : DataError {
  using DataError::DataError;
};

/// A file cannot be opened, read or written, or is of the wrong kind. Going on would lose an unknown number of events.
struct FileError : DataError {
  using DataError::DataError;
};

}  // namespace flavjet
