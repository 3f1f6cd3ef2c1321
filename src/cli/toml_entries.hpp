#pragma once

#include <string>
#include <vector>

namespace flavjet {

/// One value of a TOML file, as it would be typed on the command line.
struct ConfigValue {
  std::string text;
  std::string place;  ///< "FILE:LINE".
};

/// A top-level key.
struct ConfigEntry {
  enum class Type { boolean, single, list };

  std::string key;
  std::string place;
  Type type = Type::single;
  std::vector<ConfigValue> values{};
};

/// In the file's order. Throws FileError if it cannot be read, and UsageError if it is not TOML or holds what no
/// option can take, such as a table.
std::vector<ConfigEntry> read_toml_entries(const std::string& path);

}  // namespace flavjet
