#include "api/records.hpp"

#include <fmt/format.h>

#include <climits>

#include "base/error.hpp"
#include "event/checks.hpp"

namespace flavjet {
namespace {

FourMomentum momentum_of(const auto& given) { return {given.px, given.py, given.pz, given.E}; }

bool is_finite(const FourMomentum& p) { return 0 * p.px + 0 * p.py + 0 * p.pz + 0 * p.E == 0; }

template <class Given>
class CallersMomenta : public Momenta {
 public:
  explicit CallersMomenta(std::span<const Given> given) : given_(given) {}

  StatedMomentum of(std::size_t entry, bool with_mass) const override {
    const FourMomentum p = momentum_of(given_[entry]);
    return {p, with_mass ? resolved_mass(p) : 0};
  }
  std::int64_t line_of(std::size_t entry) const override { return static_cast<std::int64_t>(entry) + 1; }
  /// A record has often been read from a file.
  double rounding_of(std::size_t entry) const override {
    return std::is_same_v<Given, flavjet_entry> ? Momenta::rounding_of(entry) : 0;
  }

 private:
  std::span<const Given> given_;
};

template <class Given>
Record without_links(std::span<const Given> given) {
  Record record{.entries = std::vector<Record::Entry>(given.size()),
                .momenta = std::make_shared<CallersMomenta<Given>>(given)};
  for (int i = 0; i < std::ssize(given); ++i) {
    if (!is_finite(momentum_of(given[i]))) throw InputError("its momentum is not finite", i + 1);
    if (given[i].pdg == INT_MIN) throw InputError(fmt::format("{} is not a PDG code", given[i].pdg), i + 1);
    record.entries[i].pdg = given[i].pdg;
    record.entries[i].id = i + 1;
    if constexpr (std::is_same_v<Given, flavjet_entry>) record.entries[i].status = given[i].status;
  }
  return record;
}

}  // namespace

Record record_of(std::span<const flavjet_particle> particles) {
  if (particles.size() > max_particles) throw InputError(too_many_particles());
  Record record = without_links(particles);
  record.kind = Record::Kind::list;
  record.has_statuses = false;
  return record;
}

Record record_of(std::span<const flavjet_entry> entries, std::span<const flavjet_link> links) {
  constexpr std::size_t most_links = std::size_t{4} * MotherLinks::most_entries;
  MotherLinks::check_size(entries.size());
  if (links.size() > most_links)
    throw InputError(fmt::format("the record has more links than the limit of {}", most_links));
  Record record = without_links(entries);
  MotherLinks vertices(record);
  for (const flavjet_link& link : links) {
    if (std::min(link.mother, link.daughter) < 0 || std::max(link.mother, link.daughter) >= std::ssize(entries)) {
      throw InputError(fmt::format("link {} leads from {} to {}, but the record's {} entries are counted from 0",
                                   &link - links.data(), link.mother, link.daughter, entries.size()));
    }
    vertices.add(link.mother, link.daughter);
  }
  vertices.finish();
  return record;
}

std::vector<FourMomentum> momenta_of(std::span<const flavjet_jet> jets) {
  if (jets.size() > max_particles)
    throw InputError(fmt::format("there are more jets than the limit of {}", max_particles));
  std::vector<FourMomentum> momenta(jets.size());
  for (std::size_t i = 0; i < jets.size(); ++i) {
    momenta[i] = momentum_of(jets[i]);
    if (!is_finite(momenta[i])) throw InputError(fmt::format("jet {} (counted from 0): its momentum is not finite", i));
  }
  return momenta;
}

}  // namespace flavjet
