#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "options/option.hpp"

namespace flavjet {

/// Options by their long names, as text, from any way in. The getters fall back on the declared default, and throw a
/// UsageError that blames the option for a value that is not allowed. Of repeats, the last one counts.
class OptionValues {
 public:
  explicit OptionValues(std::vector<OptionInfo> options) : options_(std::move(options)) {}

  const std::vector<OptionInfo>& options() const { return options_; }
  const OptionInfo& option(const std::string& name) const;

  /// Puts them before any that it has. A flag needs one too, of any text.
  void add(const std::string& name, const std::vector<std::string>& values);
  void replace(const std::string& name, const std::string& value) { given_[name] = {value}; }
  bool has(const std::string& name) const { return given_.contains(name); }

  /// Refuses any other option, and gives `reason`.
  void allow_only(const std::vector<std::string>& names, const std::string& reason) const;
  [[noreturn]] void refuse_unknown(const std::string& spelling) const;

  std::vector<std::string> all(const std::string& name) const;
  std::optional<std::string> text(const std::string& name) const;
  std::optional<double> number(const std::string& name, const Range& range) const;
  std::optional<std::int64_t> integer(const std::string& name, std::int64_t least, std::int64_t most = INT64_MAX) const;

  /// One of the declared choices, which may be given in any letter case. Empty if there is none.
  std::string word(const std::string& name) const;

  /// For an option with a default. `names` are in the order of the enumerators.
  template <class Enum>
  Enum enumerator(const std::string& name, const std::vector<std::string>& names) const {
    return static_cast<Enum>(parse_choice(word(name), names, "--" + name));
  }

  /// parse(text), if there is one.
  template <class Parse>
  auto parsed(const std::string& name, Parse parse) const {
    const auto value = text(name);
    return blaming({name, value}, [&] { return value ? std::optional(parse(*value)) : std::nullopt; });
  }

  /// Calls visit(value) for each repeat.
  template <class Visit>
  void for_each(const std::string& name, Visit visit) const {
    for (const std::string& value : all(name)) blaming({name, value}, [&] { visit(value); });
  }

  /// The same for each comma-separated item of each repeat.
  template <class Visit>
  void for_each_item(const std::string& name, Visit visit) const {
    for_each(name, [&](const std::string& value) {
      for (const std::string_view item : split(value, ',')) visit(trim(item));
    });
  }

 private:
  std::vector<OptionInfo> options_;
  std::map<std::string, std::vector<std::string>> given_;
};

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most, std::string_view what);

}  // namespace flavjet
