#include "api/finder.hpp"

#include <fmt/format.h>

#include "api/records.hpp"
#include "api/steps.hpp"
#include "base/names.hpp"
#include "event/checks.hpp"
#include "processor/fields.hpp"
#include "processor/hints.hpp"
#include "shapes/table.hpp"
#include "words/words.hpp"

using namespace flavjet;

namespace {

OptionValues values_of(const std::string& line) {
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
  values.allow_only(allowed,
                    "the library takes only --ignore, --level, --leptons, --dress, --status, --units and the options "
                    "under \"Jets\" in flavjet --help");
  if (values.all("algorithm").size() > 1) throw UsageError("a finder takes one algorithm; make a finder for each");
  return values;
}

/// Puts good quarks and gluons straight into the event, since nothing about them could earn a warning. False if some
/// particle needs a closer look.
[[gnu::flatten]] bool take_partons(std::span<const flavjet_particle> particles, const JetSettings& settings,
                                   Event& event) {
  if (settings.selection.needs_stable_particles || settings.gev_per_unit || particles.size() > max_particles)
    return false;
  if (std::ranges::any_of(settings.selection.ignored, is_quark_or_gluon)) return false;
  event.particles.resize(particles.size());
  for (int i = 0; i < std::ssize(particles); ++i) {
    const auto& [px, py, pz, energy, pdg] = particles[i];
    if (!is_quark_or_gluon(pdg) || !is_physical({px, py, pz, energy})) return false;
    event.particles[i] = {{px, py, pz, energy}, pdg, i + 1, i};
  }
  return true;
}

}  // namespace

flavjet_finder::flavjet_finder(const std::string& options)
    : values_(values_of(options)), warning_(printable(settings().algorithms.front().warning())) {
  partons_.record.kind = Record::Kind::list;
}

const std::string& flavjet_finder::hints() {
  std::vector<std::string> all = hints_for_settings(settings());
  for (const Warning& warning : warnings_) all.push_back(warning.text);
  Findings findings = own_.processor.findings();
  if (for_given_jets_) findings += for_given_jets_->processor.findings();
  for (const std::string& hint : hints_for_empty_result(findings, settings())) all.push_back(hint);
  hints_.clear();
  for (const std::string& hint : all) hints_ += printable(hint) + '\n';
  return hints_;
}

const ClusteredEvent& flavjet_finder::find(std::span<const flavjet_particle> particles) {
  if (!take_partons(particles, settings(), partons_)) return process(own_, record_of(particles));
  last_count_ = particles.size();
  return *(last_ = &own_.processor.cluster(partons_, index_));
}

const ClusteredEvent& flavjet_finder::find(std::span<const flavjet_entry> entries,
                                           std::span<const flavjet_link> links) {
  return process(own_, record_of(entries, links));
}

const ClusteredEvent& flavjet_finder::label(std::span<const flavjet_entry> entries, std::span<const flavjet_link> links,
                                            std::span<const flavjet_jet> jets) {
  if (!for_given_jets_) for_given_jets_.emplace(JetSettings::for_given_jets(values_));
  return process(*for_given_jets_, record_of(entries, links), momenta_of(jets));
}

const ClusteredEvent& flavjet_finder::process(Mode& mode, Record record,
                                              std::optional<std::vector<FourMomentum>> given_jets) {
  last_count_ = record.entries.size();
  event_ = {};
  event_.record = std::move(record);
  event_.given_jets = std::move(given_jets);
  last_ = mode.processor.process(event_, index_);
  event_.record.momenta.reset();  // They are the caller's.
  for (const auto& [kind, text, line] : event_.warnings) {
    if (std::ranges::count(warnings_, kind, &Warning::kind) > 0) continue;
    warnings_.push_back(
        {kind, fmt::format("event {}: {}{}", index_, line > 0 ? fmt::format("particle {}: ", line - 1) : "", text)});
  }
  return *last_;
}

const ClusteredEvent& flavjet_finder::last() const {
  if (last_ == nullptr) throw UsageError("the finder has no jets: it has had no event, or its last was refused");
  return *last_;
}

double flavjet_finder::field(int jet, const std::string& name) const {
  const Field& field = field_of_a_jet(name);
  const ClusteredEvent& clustered = last();
  if (const std::size_t count = clustered.jets.front().size(); jet < 0 || static_cast<std::size_t>(jet) >= count)
    throw UsageError(fmt::format("there is no jet {}: the last call had {}, counted from 0", jet, count));
  const bool needs_particles = name == "n" || std::ranges::count(shape_table(), name, &Shape::name) > 0;
  if (needs_particles && clustered.event.given_jets) return std::nan("");
  const FieldValue value = field.value({clustered, 0, static_cast<std::size_t>(jet)});
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return static_cast<double>(*integer);
  return std::holds_alternative<double>(value) ? std::get<double>(value) : std::nan("");
}

std::vector<flavjet_step> flavjet_finder::steps() {
  const ClusteredEvent& clustered = last();
  if (clustered.event.given_jets) throw UsageError("jets that were only labelled have no clustering sequence");
  if (!settings().setup.is_exclusive()) return steps_of(clustered, clustered, last_count_);
  if (!to_the_end_) {
    JetSettings& to_one = to_the_end_.emplace(settings()).settings;
    to_one.setup.ycut = 0;
    to_one.setup.exclusive = to_one.algorithms.front().definition.exclusive = 1;
  }
  return steps_of(clustered, to_the_end_->processor.cluster(clustered.event, index_), last_count_);
}
