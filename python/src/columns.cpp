#include "columns.hpp"

#include <nanobind/ndarray.h>

#include <memory>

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

void Texts::add(std::string_view text) {
  bytes_.insert(bytes_.end(), text.begin(), text.end());
  offsets_.push_back(std::ssize(bytes_));
}

nb::object Texts::take() { return nb::make_tuple("text", to_numpy(offsets_), to_numpy(bytes_)); }

void MomentumColumns::add(const FourMomentum& p) {
  const std::array values{p.px, p.py, p.pz, p.E};
  for (std::size_t i = 0; i < values.size(); ++i) components_[i].push_back(values[i]);
}

void MomentumColumns::take_into(nb::dict& members) {
  constexpr std::array names{"px", "py", "pz", "E"};
  for (std::size_t i = 0; i < names.size(); ++i) members[names[i]] = to_numpy(components_[i]);
}

void BranchColumns::add(const Branch& branch) {
  momenta_.add(branch.p);
  flavours_.add(branch.flavour ? label(*branch.flavour) : "");
  has_flavour_.push_back(branch.flavour ? 1 : 0);
}

nb::object BranchColumns::take() {
  nb::dict members;
  momenta_.take_into(members);
  members["flavour"] = nb::make_tuple("option", to_numpy(has_flavour_), flavours_.take());
  return members;
}

void FieldColumn::add(const FieldValue& value) {
  if (field_.may_lack_value) has_value_.push_back(std::holds_alternative<NoValue>(value) ? 0 : 1);
  std::visit([this](const auto& held) { append(held); }, value);
}

void FieldColumn::append(NoValue /*none*/) {
  field_.type == Field::Type::text ? texts_.add("") : reals_.push_back(std::nan(""));
}

void FieldColumn::append(const std::vector<int>& ids) {
  integers_.insert(integers_.end(), ids.begin(), ids.end());
  offsets_.push_back(std::ssize(integers_));
}

void FieldColumn::append(const std::vector<Particle>& particles) {
  for (const Particle& particle : particles) {
    integers_.push_back(particle.id);
    codes_.push_back(particle.pdg);
    momenta_.add(particle.p);
  }
  offsets_.push_back(std::ssize(integers_));
}

void FieldColumn::append(const std::vector<Splitting>& splittings) {
  for (const Splitting& splitting : splittings) {
    reals_.push_back(splitting.z);
    deltas_.push_back(splitting.delta);
    kts_.push_back(splitting.kt);
    harder_.add(splitting.harder);
    softer_.add(splitting.softer);
  }
  offsets_.push_back(std::ssize(reals_));
}

nb::object FieldColumn::take() {
  return field_.may_lack_value ? nb::make_tuple("option", to_numpy(has_value_), take_values()) : take_values();
}

nb::object FieldColumn::take_values() {
  using enum Field::Type;
  nb::dict members;
  switch (field_.type) {
    case serial:
    case integer: return to_numpy(integers_);
    case weight:
    case real: return to_numpy(reals_);
    case text: return texts_.take();
    case ids: return nb::make_tuple("list", to_numpy(offsets_), to_numpy(integers_));
    case particles:
    case leptons:
      members["id"] = to_numpy(integers_);
      members["pdg"] = to_numpy(codes_);
      momenta_.take_into(members);
      break;
    case splittings:
      members["z"] = to_numpy(reals_);
      members["delta"] = to_numpy(deltas_);
      members["kt"] = to_numpy(kts_);
      members["harder"] = harder_.take();
      members["softer"] = softer_.take();
  }
  return nb::make_tuple("list", to_numpy(offsets_), members);
}

}  // namespace flavjet::python
