#include "columns.hpp"

#include <nanobind/ndarray.h>

namespace flavjet::python {

namespace nb = nanobind;

template <class T>
nb::object to_numpy(std::vector<T>& values) {
  auto* const kept = new std::vector<T>(std::move(values));
  const nb::capsule owner(kept, [](void* vector) noexcept { delete static_cast<std::vector<T>*>(vector); });
  kept->reserve(1);  // Even an empty array needs an address.
  return nb::cast(nb::ndarray<nb::numpy, T, nb::ndim<1>>(kept->data(), {kept->size()}, owner));
}
template nb::object to_numpy(std::vector<std::int64_t>&);
template nb::object to_numpy(std::vector<std::int8_t>&);

Column::Column(const Field::Member& member, bool is_field)
    : name_(member.name), type_(member.type), may_lack_value_(member.may_lack_value), is_field_(is_field) {
  for (const Field::Member& inner : member.members) members_.push_back(Column(inner, false));
}

void Column::add(const FieldValue& value) {
  using enum Field::Type;
  const bool has_value = !std::holds_alternative<NoValue>(value);
  if (may_lack_value_) has_value_.push_back(has_value ? 1 : 0);
  switch (type_) {
    case serial:
    case integer: return integers_.push_back(has_value ? std::get<std::int64_t>(value) : 0);
    case weight:
    case real: return reals_.push_back(has_value ? std::get<double>(value) : std::nan(""));
    case text:
      if (has_value) std::ranges::copy(std::get<std::string>(value), std::back_inserter(bytes_));
      return offsets_.push_back(std::ssize(bytes_));
    case ids:
      std::ranges::copy(std::get<std::vector<int>>(value), std::back_inserter(integers_));
      return offsets_.push_back(std::ssize(integers_));
    case objects:
      const auto& all = std::get<Objects>(value);
      offsets_.push_back(offsets_.back());
      for (auto at = all.begin(); at != all.end(); ++offsets_.back()) add_object(at);
  }
}

void Column::add_object(Objects::const_iterator& at) {
  for (Column& member : members_) member.members_.empty() ? member.add(*at++) : member.add_object(at);
}

nb::object Column::take() {
  return may_lack_value_ ? nb::make_tuple("option", to_numpy(has_value_), take_values()) : take_values();
}

nb::object Column::take_values() {
  using enum Field::Type;
  if (type_ == serial || type_ == integer) return to_numpy(integers_);
  if (type_ == weight || type_ == real) return to_numpy(reals_);
  if (type_ == text) return nb::make_tuple("text", to_numpy(offsets_), to_numpy(bytes_));
  if (type_ == ids) return nb::make_tuple("list", to_numpy(offsets_), to_numpy(integers_));
  nb::dict members;
  for (Column& member : members_) members[member.name_.c_str()] = member.take();
  return is_field_ ? nb::object(nb::make_tuple("list", to_numpy(offsets_), members)) : members;
}

}  // namespace flavjet::python
