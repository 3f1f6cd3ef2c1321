#include "array_run.hpp"

#include <fmt/format.h>

#include "base/ordered_pool.hpp"
#include "processor/hints.hpp"

namespace flavjet::python {

ArrayRun::ArrayRun(const Request& request, const NamedArrays& particles, const std::optional<NamedArrays>& given_jets)
    : jets(request.settings.algorithms.size()),
      warnings(idle_requests(request.fields, request.settings.algorithms, request.values.has("softdrop"))),
      request_(request),
      particles_(particles),
      absent_events_(particles.optional<std::uint8_t>("absent_events", particles_.event_count())) {
  if (given_jets && given_jets_.emplace(*given_jets).event_count() != particles_.event_count())
    throw FileError("the jets and the particles are of different numbers of events");
  for (const std::string& hint : hints_for_settings(request.settings)) warnings.push_back(hint);
  for (JetColumns& columns : jets) {
    for (const Field* field : request.fields) columns.fields.emplace_back(*field);
  }
}

void ArrayRun::run(const std::atomic<bool>& stop) {
  // About a millisecond of work: enough to be worth a job, and little enough to share out and to stop.
  constexpr std::size_t particles_in_batch = 4000;
  constexpr std::size_t cost_of_an_event = 10;
  std::size_t next = 0;
  std::deque<Processor> processors;
  for (int i = 0; i < request_.threads; ++i) processors.emplace_back(request_.settings);
  OrderedPool::run(request_.threads, [&](int worker) -> OrderedPool::Job {
    if (next == particles_.event_count() || stop) return {};
    const std::size_t first = next;
    for (std::size_t size = 0; size < particles_in_batch && next < particles_.event_count(); ++next)
      size += particles_.count_in(next) + cost_of_an_event;
    return [this, &stop, &processor = processors[worker], first, end = next]() -> OrderedPool::Delivery {
      std::vector<Outcome> outcomes;
      outcomes.reserve(end - first);
      for (std::size_t index = first; index < end && !stop; ++index) outcomes.push_back(process(index, processor));
      return [this, first, outcomes = std::move(outcomes)] {
        for (std::size_t i = 0; i < outcomes.size(); ++i) deliver(first + i, outcomes[i]);
      };
    };
  });
  for (std::string& hint : hints_for_empty_result(processors, request_.settings)) warnings.push_back(std::move(hint));
}

ArrayRun::Outcome ArrayRun::process(std::size_t index, Processor& processor) const try {
  if (!absent_events_.empty() && absent_events_[index] != 0) return {};
  Event event;
  event.record = particles_.record(index, 0);
  if (given_jets_) event.given_jets = given_jets_->jets_of(index);
  const ClusteredEvent* const clustered = processor.process(event, static_cast<std::int64_t>(index));
  Outcome outcome{.warnings = std::move(event.warnings)};
  for (std::size_t algorithm = 0; clustered != nullptr && algorithm < clustered->jets.size(); ++algorithm) {
    std::vector<FieldValue>& values = outcome.values.emplace_back();
    values.reserve(clustered->jets[algorithm].size() * request_.fields.size());
    for (std::size_t jet = 0; jet < clustered->jets[algorithm].size(); ++jet) {
      for (const Field* field : request_.fields) values.push_back(field->value({*clustered, algorithm, jet}));
    }
  }
  return outcome;
} catch (const InputError& error) {
  return {.failure = error.what()};
}

void ArrayRun::deliver(std::size_t index, const Outcome& outcome) {
  if (!outcome.failure.empty()) {
    const std::string text = fmt::format("event {}: {}", index, outcome.failure);
    if (!request_.skip_bad) throw InputError(text + " (skip_bad=True goes on past bad events)");
    warnings.push_back("skipping " + text);
  }
  for (const Warning& warning : outcome.warnings) {
    if (kinds_warned_of_.insert(warning.kind).second)
      warnings.push_back(fmt::format("event {}: {}", index, warning.text));
  }
  is_kept.push_back(outcome.values.empty() ? 0 : 1);
  for (std::size_t algorithm = 0; algorithm < jets.size(); ++algorithm) {
    auto& [offsets, fields] = jets[algorithm];
    offsets.push_back(offsets.back());
    if (outcome.values.empty()) continue;
    const std::vector<FieldValue>& values = outcome.values[algorithm];
    for (std::size_t at = 0; at < values.size(); ++offsets.back()) {
      for (Column& column : fields) column.add(values[at++]);
    }
  }
}

}  // namespace flavjet::python
