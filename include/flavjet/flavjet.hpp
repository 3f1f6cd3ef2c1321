// flavjet for C++17 and later: vectors, exceptions and RAII over <flavjet/flavjet.h>.
#pragma once

#include <flavjet/flavjet.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace flavjet {

/// {px, py, pz, E, pdg}, in GeV.
using Particle = flavjet_particle;

/// Quarks minus antiquarks, at the places FLAVJET_D to FLAVJET_T.
using Flavour = std::array<int, 6>;

struct Jet {
  double pt() const { return std::sqrt(px * px + py * py); }

  double px, py, pz, E;
  Flavour flavour;
  std::vector<int> constituents;  ///< Their places among the particles or the record's entries, from 0.
};

/// {px, py, pz, E, pdg, status}, with HepMC's status: 1 is final, 2 has decayed, and 4 is a beam.
using Entry = flavjet_entry;

/// {mother, daughter}: places among the entries, from 0.
using Link = flavjet_link;

/// A generator's whole event. <flavjet/hepmc3.hpp> and <flavjet/pythia8.hpp> have record_of(), which makes one.
struct Record {
  /// Returns the entry's place.
  int add(const Entry& entry, const std::vector<int>& mothers = {}) {
    const int place = static_cast<int>(entries.size());
    entries.push_back(entry);
    for (const int mother : mothers) links.push_back({mother, place});
    return place;
  }

  std::vector<Entry> entries{};
  std::vector<Link> links{};
  double gev_per_unit = 1;  ///< Of the entries. A finder's --units overrides it.
};

/// The options or the particles are wrong.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Serves one thread at a time. It can be moved, but not copied.
class Finder {
 public:
  /// The options are those of flavjet_new(). Throws Error.
  explicit Finder(const std::string& options = "")
      : finder_(flavjet_new(options.c_str()), flavjet_free), has_units_(options.find("--units") != std::string::npos) {
    if (!finder_) throw Error(flavjet_error());
  }

  /// The command's warning about unsafe parameters, or empty. Some unsafe algorithms earn none: see flavjet_warning().
  std::string warning() const { return flavjet_warning(finder_.get()); }

  /// What the command would have warned of in all calls so far, with a newline after each.
  std::string hints() { return flavjet_hints(finder_.get()); }

  /// Hardest first. Throws Error.
  std::vector<Jet> find(const std::vector<Particle>& particles) {
    const int count = make_room(particles);
    return jets_found(flavjet_find(finder_.get(), particles.data(), count, room_.data(), count, jet_of_.data()));
  }

  /// The same for a Record. It is a template only so that a list in braces still means particles.
  template <class Given, std::enable_if_t<std::is_base_of_v<Record, Given>, bool> = true>
  std::vector<Jet> find(const Given& record) {
    const int count = make_room(record.entries);
    return jets_found(flavjet_find_in_record(finder_.get(), entries_in_gev(record), count, record.links.data(),
                                             size_of(record.links), room_.data(), count, jet_of_.data()));
  }

  /// The same for FastJet's PseudoJets, where pdg_of(particle) gives the code. Include <flavjet/fastjet.hpp> for it.
  template <class PseudoJet, class PdgOf>
  auto find(const std::vector<PseudoJet>& particles, PdgOf pdg_of);

  /// The flavours of your own jets, which are Jets or anything with px(), py(), pz() and E(). Throws Error.
  template <class Jets>
  std::vector<Flavour> label(const Jets& jets, const Record& record) {
    room_.clear();
    for (const auto& jet : jets) room_.push_back(momentum_of(jet));
    checked(flavjet_label(finder_.get(), entries_in_gev(record), size_of(record.entries), record.links.data(),
                          size_of(record.links), room_.data(), size_of(room_)));
    std::vector<Flavour> flavours(room_.size());
    for (std::size_t j = 0; j < flavours.size(); ++j)
      std::copy_n(room_[j].flavour, flavours[j].size(), flavours[j].begin());
    return flavours;
  }

  /// A number that the command's --fields has for a jet of the last call, such as "mg"; NaN if it has no value.
  /// Throws Error for a wrong jet or name.
  double field(std::size_t jet, const std::string& name) {
    const auto ask = [&] {
      return flavjet_field(finder_.get(), static_cast<int>(std::min<std::size_t>(jet, INT_MAX)), name.c_str());
    };
    if (const double value = ask(); !std::isnan(value)) return value;
    // Only a mistake replaces the error that this call sets.
    flavjet_field(nullptr, 0, "");
    const std::string of_no_finder = flavjet_error();
    const double no_value = ask();
    if (of_no_finder != flavjet_error()) throw Error(flavjet_error());
    return no_value;
  }

  /// For the C interface.
  flavjet_finder* handle() const { return finder_.get(); }

 private:
  template <class Item>
  static int size_of(const std::vector<Item>& items) {
    return static_cast<int>(std::min<std::size_t>(items.size(), INT_MAX));
  }

  static std::size_t checked(int result) {
    if (result < 0) throw Error(flavjet_error());
    return static_cast<std::size_t>(result);
  }

  static flavjet_jet momentum_of(const Jet& jet) { return {jet.px, jet.py, jet.pz, jet.E, {}, 0}; }
  template <class Other>
  static flavjet_jet momentum_of(const Other& jet) {
    return {jet.px(), jet.py(), jet.pz(), jet.E(), {}, 0};
  }

  template <class Item>
  int make_room(const std::vector<Item>& items) {
    room_.resize(std::max(room_.size(), items.size()));
    jet_of_.resize(items.size());
    return size_of(items);
  }

  const Entry* entries_in_gev(const Record& record) {
    if (has_units_ || record.gev_per_unit == 1) return record.entries.data();
    scaled_ = record.entries;
    for (Entry& entry : scaled_) {
      for (double* component : {&entry.px, &entry.py, &entry.pz, &entry.E}) *component *= record.gev_per_unit;
    }
    return scaled_.data();
  }

  std::vector<Jet> jets_found(int count) const {
    std::vector<Jet> jets(checked(count));
    for (std::size_t j = 0; j < jets.size(); ++j) {
      const flavjet_jet& jet = room_[j];
      jets[j] = {jet.px, jet.py, jet.pz, jet.E, {}, {}};
      std::copy_n(jet.flavour, jets[j].flavour.size(), jets[j].flavour.begin());
      jets[j].constituents.reserve(static_cast<std::size_t>(jet.n));
    }
    for (std::size_t i = 0; i < jet_of_.size(); ++i) {
      if (jet_of_[i] >= 0) jets[static_cast<std::size_t>(jet_of_[i])].constituents.push_back(static_cast<int>(i));
    }
    return jets;
  }

  std::unique_ptr<flavjet_finder, void (*)(flavjet_finder*)> finder_;
  bool has_units_;
  std::vector<flavjet_jet> room_;
  std::vector<int> jet_of_;
  std::vector<Entry> scaled_;
};

}  // namespace flavjet
