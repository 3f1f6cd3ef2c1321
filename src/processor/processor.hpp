#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>

#include "processor/clustered_event.hpp"
#include "processor/findings.hpp"

namespace flavjet {

/// The one way from a record to its jets, for the command, Python and the library. It serves one thread at a time.
/// What it returns lasts until its next call, and refers to the event.
class Processor {
 public:
  explicit Processor(const JetSettings& settings) : settings_(settings) {}

  /// Chooses the event's particles and clusters them; null if --select rejects it. Of each kind of warning it leaves in
  /// the event only the first that it has ever met. Throws InputError.
  const ClusteredEvent* process(Event& event, std::int64_t index);

  /// For an event whose particles are in place, and need no check. That saves more than a few partons take to cluster.
  const ClusteredEvent& cluster(const Event& event, std::int64_t index);

  /// Of all its events so far.
  const Findings& findings() const { return findings_; }

 private:
  const JetSettings& settings_;
  Workspace<FourMomentum> workspace_;
  std::optional<ClusteredEvent> clustered_;
  std::set<std::string, std::less<>> kinds_warned_of_;
  Findings findings_;
};

/// If the events of a run's processors together had no particle, jet or flavour.
std::vector<std::string> hints_for_empty_result(const std::deque<Processor>& processors, const JetSettings& settings);

}  // namespace flavjet
