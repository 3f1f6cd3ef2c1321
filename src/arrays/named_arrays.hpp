#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>

#include "base/error.hpp"

namespace flavjet {

/// Real numbers of either width.
class Reals {
 public:
  Reals() = default;
  explicit Reals(const double* doubles) : doubles_(doubles) {}
  explicit Reals(const float* floats) : floats_(floats) {}

  double operator[](std::size_t i) const { return doubles_ != nullptr ? doubles_[i] : floats_[i]; }

 private:
  const double* doubles_ = nullptr;
  const float* floats_ = nullptr;
};

/// Flat arrays that someone else owns. The getters throw FileError for one that is missing, or of another type or size.
class NamedArrays {
 public:
  using Array = std::variant<std::span<const double>, std::span<const float>, std::span<const std::int64_t>,
                             std::span<const std::int32_t>, std::span<const std::uint8_t>>;

  void add(const std::string& name, Array array) { arrays_.insert_or_assign(name, array); }
  bool has(const std::string& name) const { return arrays_.contains(name); }

  template <class T>
  std::span<const T> get(const std::string& name, std::optional<std::size_t> size = {}) const {
    const auto* array = has(name) ? std::get_if<std::span<const T>>(&arrays_.at(name)) : nullptr;
    if (array == nullptr || array->size() != size.value_or(array->size())) throw misfit(name);
    return *array;
  }

  /// Empty if there is none.
  template <class T>
  std::span<const T> optional(const std::string& name, std::size_t size) const {
    return has(name) ? get<T>(name, size) : std::span<const T>();
  }

  Reals reals(const std::string& name, std::size_t size) const {
    const bool is_single = has(name) && std::holds_alternative<std::span<const float>>(arrays_.at(name));
    return is_single ? Reals(get<float>(name, size).data()) : Reals(get<double>(name, size).data());
  }

  /// Where each list of a flat array begins, and then where the last ends.
  std::span<const std::int64_t> offsets(const std::string& name, std::optional<std::size_t> lists = {}) const {
    const auto found = get<std::int64_t>(name, lists ? std::optional(*lists + 1) : std::nullopt);
    if (found.empty() || found.front() != 0 || !std::ranges::is_sorted(found)) throw misfit(name);
    return found;
  }

 private:
  static FileError misfit(const std::string& name) {
    return FileError("the array '" + name + "' is missing, or does not fit the others");
  }

  std::map<std::string, Array> arrays_;
};

}  // namespace flavjet
