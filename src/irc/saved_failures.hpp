#pragma once

#include <string>
#include <vector>

#include "irc/check.hpp"
#include "irc/scan.hpp"
#include "write/table.hpp"

namespace flavjet {

/// A JSON document that holds the failing events themselves, so that it outlives any change to how they are drawn.
std::string save_failures(const ScanPlan& plan, const ScanResult& result);
std::string save_failures(const TestPlan& plan, const CheckResult& result);

/// Throws FileError.
Json read_failures(const std::string& path);

/// Each saved event's jets, with and without its emissions, by the saved algorithm or else by each of `specs`.
/// Throws FileError.
std::string replay_failures(const Json& file, const std::string& path, const std::vector<std::string>& specs,
                            OutputFormat format, const Monitor& monitor);

}  // namespace flavjet
