#pragma once

#include <atomic>
#include <optional>
#include <set>

#include "arrays/particle_arrays.hpp"
#include "columns.hpp"
#include "keywords.hpp"
#include "processor/processor.hpp"

namespace flavjet::python {

/// One algorithm's jets in all events.
struct JetColumns {
  std::vector<std::int64_t> offsets{0};
  std::vector<Column> fields;
};

/// Clusters events that are in memory, on the request's threads. It touches nothing of Python's.
class ArrayRun {
 public:
  /// `particles` may have `absent_events`, which is not 0 for a place that holds no event. Throws FileError.
  ArrayRun(const Request& request, const NamedArrays& particles, const std::optional<NamedArrays>& given_jets);

  /// Begins no more events once `stop` is set. Throws InputError, with the event's index in its text.
  void run(const std::atomic<bool>& stop);

  std::vector<JetColumns> jets;      ///< For each algorithm.
  std::vector<std::int8_t> is_kept;  ///< For each event.
  std::vector<std::string> warnings;

 private:
  /// What a worker leaves of an event.
  struct Outcome {
    std::vector<std::vector<FieldValue>> values{};  ///< For each algorithm, jet after jet. Empty if it is not kept.
    std::vector<Warning> warnings{};
    std::string failure{};
  };

  Outcome process(std::size_t index, Processor& processor) const;
  void deliver(std::size_t index, const Outcome& outcome);

  const Request& request_;
  ParticleArrays particles_;
  std::span<const std::uint8_t> absent_events_;
  std::optional<MomentumArrays> given_jets_;
  std::set<std::string> kinds_warned_of_;
};

}  // namespace flavjet::python
