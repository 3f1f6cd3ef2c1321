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
#include "processor/processor.hpp"
#include "words/words.hpp"

struct flavjet_finder {
  flavjet::JetSettings settings;
  std::string warning = flavjet::printable(settings.algorithms.front().warning());
  flavjet::Processor processor{settings};
  flavjet::Event event{};  ///< The last, to which the processor's results refer.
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
  std::vector<std::string> allowed;
  for (const OptionInfo& option : options) {
    if ((option.commands & library_call) != 0) allowed.push_back(option.name);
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
  record.entries.resize(particles.size());
  for (int i = 0; i < std::ssize(particles); ++i) {
    const auto& [px, py, pz, energy, pdg] = particles[i];
    if (std::isnan(0 * px + 0 * py + 0 * pz + 0 * energy)) throw InputError("its momentum is not finite", i + 1);
    if (pdg == INT_MIN) throw InputError(fmt::format("{} is not a PDG code", pdg), i + 1);
    record.entries[i].pdg = pdg;
    record.entries[i].id = i + 1;
  }
  return record;
}

/// Puts good quarks and gluons straight into the event, since nothing about them could earn a warning. False if some
/// particle needs a closer look.
[[gnu::flatten]] bool take_partons(std::span<const flavjet_particle> particles, const Selection& selection,
                                   Event& event) {
  if (selection.needs_stable_particles || particles.size() > max_particles) return false;
  event.particles.clear();
  for (int i = 0; i < std::ssize(particles); ++i) {
    const auto& [px, py, pz, energy, pdg] = particles[i];
    const bool is_parton = pdg == gluon_code || (pdg != 0 && unsigned_code(pdg) <= quark_count);
    if (!is_parton || !is_physical({px, py, pz, energy}) || selection.ignores(pdg)) return false;
    event.particles.push_back({{px, py, pz, energy}, pdg, i + 1, i});
  }
  return true;
}

const ClusteredEvent& cluster(flavjet_finder& finder, std::span<const flavjet_particle> particles) try {
  if (take_partons(particles, finder.settings.selection, finder.event))
    return finder.processor.cluster(finder.event, 0);
  finder.event = {};
  finder.event.record = record_of(particles);
  return *finder.processor.process(finder.event, 0);
} catch (const InputError& error) {
  if (error.line == 0) throw;
  throw InputError(fmt::format("particle {} (counted from 0): {}", error.line - 1, error.what()));
}

int write_jets(const ClusteredEvent& clustered, std::span<flavjet_jet> room, std::span<int> jet_of) {
  const Jets<FourMomentum>& jets = clustered.jets.front();
  for (std::size_t jet = 0; jet < std::min(jets.size(), room.size()); ++jet) {
    const FourMomentum& p = jets.momentum(jet);
    room[jet] = {p.px, p.py, p.pz, p.E, {}, jets.constituent_count(jet)};
    std::ranges::copy(jets.flavour(jet).net, room[jet].flavour);
  }
  if (!jet_of.empty()) {
    std::ranges::fill(jet_of, -1);
    const std::vector<Particle>& particles = clustered.particles_of(0);
    const std::vector<Index>& jet_of_particle = clustered.jet_of_each(0);
    for (std::size_t i = 0; i < particles.size(); ++i) jet_of[particles[i].entry] = jet_of_particle[i];
  }
  return static_cast<int>(jets.size());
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
    const auto output = checked_span(jets, room, "jets", "room");
    return write_jets(cluster(*finder, input), output, {jet_of, jet_of == nullptr ? 0 : input.size()});
  });
}

const char* flavjet_error() { return flavjet::last_error.data(); }

const char* flavjet_warning(const flavjet_finder* finder) { return finder == nullptr ? "" : finder->warning.c_str(); }

void flavjet_free(flavjet_finder* finder) { delete finder; }
