#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace flavjet {

/// An option that an error is about, by its long name.
struct Culprit {
  std::string option;
  std::optional<std::string> value{};  ///< Which one, if the option may have several.
};

/// The options are wrong: exit status 2.
struct UsageError : std::runtime_error {
  explicit UsageError(const std::string& cause, std::vector<Culprit> at_fault = {})
      : std::runtime_error(cause), culprits(std::move(at_fault)) {}

  std::vector<Culprit> culprits;
};

/// Returns check(), and adds the culprit to a UsageError from that.
template <class Check>
decltype(auto) blaming(const Culprit& culprit, Check check) {
  try {
    return check();
  } catch (UsageError& error) {
    error.culprits.push_back(culprit);
    throw;
  }
}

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

  /// The same error, with `place` before its cause.
  FileError in(const std::string& place) const {
    FileError placed(place + ": " + what());
    placed.details = details;
    return placed;
  }

  std::vector<std::string> details;  ///< More lines to show, such as all that another program said.
};

}  // namespace flavjet
