#include "processor/processor.hpp"

#include <fmt/format.h>

#include "event/checks.hpp"
#include "processor/hints.hpp"

namespace flavjet {
namespace {

void convert_to_gev(Event& event, std::optional<double> forced_unit) {
  event.record.unit_is_forced = event.record.unit_is_forced || forced_unit;
  event.record.gev_per_unit = forced_unit.value_or(event.record.gev_per_unit);
  for (std::size_t i = 0; event.given_jets && i < event.given_jets->size(); ++i) {
    FourMomentum& p = (*event.given_jets)[i];
    p = event.record.gev_per_unit * p;
    if (!is_physical(p)) throw InputError(fmt::format("jet {} (counted from 0): {}", i, unphysical(p)));
  }
}

}  // namespace

const ClusteredEvent* Processor::process(Event& event, std::int64_t index) {
  convert_to_gev(event, settings_.gev_per_unit);
  const std::optional<Rejection> rejection = select_event(event, settings_.selection, settings_.leptons);
  if (rejection) {
    findings_.add(event, *rejection);
  } else {
    add_hints_for_jets(cluster(event, index), kinds_warned_of_, event.warnings);
  }
  add_hint_for_beams(event, settings_);
  std::erase_if(event.warnings, [this](const Warning& one) { return !kinds_warned_of_.insert(one.kind).second; });
  return rejection ? nullptr : &*clustered_;
}

const ClusteredEvent& Processor::cluster(const Event& event, std::int64_t index) {
  workspace_.clear();
  findings_.add(clustered_.emplace(index, event, settings_, workspace_));
  return *clustered_;
}

std::vector<std::string> hints_for_empty_result(const std::deque<Processor>& processors, const JetSettings& settings) {
  Findings together;
  for (const Processor& one : processors) together += one.findings();
  return hints_for_empty_result(together, settings);
}

}  // namespace flavjet
