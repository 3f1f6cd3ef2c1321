#include "flavjet/flavjet.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <span>

#include "api/default_arithmetic.hpp"
#include "base/names.hpp"
#include "event/checks.hpp"
#include "options/jet_settings.hpp"
#include "processor/clustered_event.hpp"
#include "words/words.hpp"

struct flavjet_finder {
  flavjet::JetSettings settings;
  std::string warning = flavjet::printable(settings.algorithms.front().warning());

  // Kept from call to call for their memory.
  flavjet::JetFinder<flavjet::FourMomentum> finder{settings.setup, {}, {}};
  std::vector<flavjet::FourMomentum> momenta{};
  std::vector<flavjet::Flavour> flavours{};
  std::vector<int> places{};  ///< Of the clustered particles among the caller's.
  std::vector<flavjet::Index> homes{};
};

namespace flavjet {
namespace {

/// Of fixed size, so that it can tell of a lack of memory.
thread_local std::array<char, 1024> last_error{};

void set_error(std::string_view cause) { last_error[cause.copy(last_error.data(), last_error.size() - 1)] = '\0'; }

/// Returns work(), or `failure` if that throws. Never inlined, so that no arithmetic moves out of it.
template <class Result, class Work>
[[gnu::noinline]] Result catching(Result failure, Work work) noexcept {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    set_error("out of memory");
  } catch (const std::exception& error) {
    set_error(error.what());
  }
  return failure;
}

JetSettings settings_of(const std::string& line) {
  static const std::vector<OptionInfo> options = shared_options_of(jets_command);
  OptionValues values(options);
  const OtherWords others = read_line(line, values);
  for (const std::string& spelling : others.unknown_options) values.refuse_unknown(spelling);
  for (const std::string& word : others.operands)
    throw UsageError(fmt::format("the library reads no file, so {} is out of place", quote(word)));
  std::vector<std::string> allowed{"ignore"};
  for (const OptionInfo& option : options) {
    if (option.group == "Jets") allowed.push_back(option.name);
  }
  values.allow_only(allowed, "the library takes only --ignore and the options under \"Jets\" in flavjet --help");
  if (values.all("algorithm").size() > 1) throw UsageError("a finder takes one algorithm; make a finder for each");
  return JetSettings(values);
}

/// A particle's "line" is its place, from 1.
class ArrayMomenta : public Momenta {
 public:
  explicit ArrayMomenta(std::span<const flavjet_particle> particles) : particles_(particles) {}

  StatedMomentum of(std::size_t entry, bool /*with_mass*/) const override {
    const flavjet_particle& particle = particles_[entry];
    return {{particle.px, particle.py, particle.pz, particle.E}};
  }
  std::int64_t line_of(std::size_t entry) const override { return static_cast<std::int64_t>(entry) + 1; }
  double rounding_of(std::size_t /*entry*/) const override { return 0; }

 private:
  std::span<const flavjet_particle> particles_;
};

Record record_of(std::span<const flavjet_particle> particles) {
  if (particles.size() > max_particles) throw InputError(too_many_particles());
  Record record{.entries = {}, .kind = Record::Kind::list, .has_statuses = false, .unit_is_forced = true};
  record.momenta = std::make_shared<ArrayMomenta>(particles);
  record.entries.reserve(particles.size());
  for (const auto& [px, py, pz, energy, pdg] : particles) {
    const int place = static_cast<int>(record.entries.size()) + 1;
    if (!std::ranges::all_of(std::array{px, py, pz, energy}, [](double x) { return std::isfinite(x); }))
      throw InputError("its momentum is not finite", place);
    if (pdg == INT_MIN) throw InputError(fmt::format("{} is not a PDG code", pdg), place);
    record.entries.push_back({.pdg = pdg, .id = place});
  }
  return record;
}

/// Takes good particles straight to the finder, since a Record costs more than clustering a few partons does.
/// False if one needs a closer look.
[[gnu::flatten]] bool take_plainly(flavjet_finder& kept, std::span<const flavjet_particle> particles) {
  const Selection& selection = kept.settings.selection;
  kept.momenta.clear();
  kept.flavours.clear();
  kept.places.clear();
  for (const flavjet_particle& particle : particles) {
    const FourMomentum p{particle.px, particle.py, particle.pz, particle.E};
    if (!is_physical(p) || particle.pdg == INT_MIN) return false;
    if (selection.ignores(particle.pdg) || is_padding(particle.pdg, p)) continue;
    kept.momenta.push_back(p);
    kept.flavours.push_back(selection.tracked.of(particle.pdg));
    kept.places.push_back(static_cast<int>(&particle - particles.data()));
  }
  kept.finder.restart(kept.momenta, kept.flavours);
  return true;
}

Jets<FourMomentum> jets_by_record(flavjet_finder& kept, std::span<const flavjet_particle> particles) {
  const JetSettings& settings = kept.settings;
  Event event;
  try {
    event.record = record_of(particles);
    select_event(event, settings.selection, settings.leptons);
  } catch (const InputError& error) {
    if (error.line == 0) throw;
    throw InputError(fmt::format("particle {} (counted from 0): {}", error.line - 1, error.what()));
  }
  ClusteredEvent clustered =
      cluster_event(0, event, settings.algorithms, settings.setup, settings.selection.tracked, false);
  kept.places.clear();
  for (const Particle& particle : clustered.particles_of(0)) kept.places.push_back(particle.entry);
  return std::move(clustered.jets.front());
}

int find(flavjet_finder& kept, std::span<const flavjet_particle> particles, std::span<flavjet_jet> room,
         std::span<int> jet_of) {
  const Algorithm& algorithm = kept.settings.algorithms.front();
  const bool is_plain = !algorithm.on_stable_jets && particles.size() <= max_particles && take_plainly(kept, particles);
  Jets<FourMomentum> jets = is_plain ? kept.finder.find(algorithm) : jets_by_record(kept, particles);
  jets.cut_on_eta(kept.settings.setup.etamax);

  const std::size_t written = std::min(jets.size(), room.size());
  for (std::size_t jet = 0; jet < written; ++jet) {
    const FourMomentum& p = jets.momentum(jet);
    room[jet] = {p.px, p.py, p.pz, p.E, {}, jets.constituent_count(jet)};
    std::ranges::copy(jets.flavour(jet).net, room[jet].flavour);
  }
  if (!jet_of.empty()) {
    std::ranges::fill(jet_of, -1);
    kept.homes = jets.history->jet_of_each(jets.passing, std::move(kept.homes));
    for (std::size_t i = 0; i < kept.places.size(); ++i) jet_of[kept.places[i]] = kept.homes[i];
  }
  const auto count = static_cast<int>(jets.size());
  kept.finder.recycle(std::move(jets));
  return count;
}

template <class Item>
std::span<Item> checked_span(Item* items, int size, const char* name, const char* size_name) {
  if (size < 0) throw InputError(fmt::format("{} is negative: {}", size_name, size));
  if (items == nullptr && size > 0) throw InputError(fmt::format("{} is NULL, but {} is {}", name, size_name, size));
  return {items, static_cast<std::size_t>(size)};
}

}  // namespace
}  // namespace flavjet

flavjet_finder* flavjet_new(const char* options) {
  using namespace flavjet;
  const DefaultArithmetic arithmetic;
  return catching<flavjet_finder*>(nullptr,
                                   [&] { return new flavjet_finder{settings_of(options == nullptr ? "" : options)}; });
}

int flavjet_find(flavjet_finder* finder, const flavjet_particle* particles, int count, flavjet_jet* jets, int room,
                 int* jet_of) {
  using namespace flavjet;
  const DefaultDoubleArithmetic arithmetic;
  return catching(-1, [&] {
    if (finder == nullptr) throw InputError("the finder is NULL");
    const auto input = checked_span(particles, count, "particles", "count");
    return find(*finder, input, checked_span(jets, room, "jets", "room"),
                {jet_of, jet_of == nullptr ? 0 : input.size()});
  });
}

const char* flavjet_error() { return flavjet::last_error.data(); }

const char* flavjet_warning(const flavjet_finder* finder) { return finder == nullptr ? "" : finder->warning.c_str(); }

void flavjet_free(flavjet_finder* finder) { delete finder; }
