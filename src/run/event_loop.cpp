#include "run/event_loop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/ordered_pool.hpp"
#include "histogram/warnings.hpp"
#include "processor/hints.hpp"
#include "processor/processor.hpp"
#include "run/event_feed.hpp"
#include "run/weight_names.hpp"

namespace flavjet {
namespace {

/// What a worker leaves of an event.
struct Processed {
  Origin origin;
  std::int64_t index = 0;
  std::int64_t line = 0;
  GroupMark group{};
  UnreadEvents before{};
  std::exception_ptr failure{};
  Format format = Format::automatic;
  Event event{};                ///< Without its particles.
  Continuation continuation{};  ///< Empty if --select rejects the event.
};

class EventLoop : Grouper::Listener {
 public:
  EventLoop(const Settings& settings, const Analysis& analysis, Sink& sink)
      : settings_(settings), analysis_(analysis), sink_(sink), feed_(settings) {
    totals_.inputs.resize(settings.inputs.size());
    for (int i = 0; i < settings.threads; ++i) processors_.emplace_back(settings);
  }

  RunTotals run(const NameListener& on_names) {
    for (const std::string& hint : hints_for_settings(settings_)) sink_.warn(hint);
    if (!settings_.weight_patterns.empty()) find_variations();
    if (on_names) on_names(totals_.variation_names);
    try {
      OrderedPool::run(
          settings_.threads, [this](int worker) { return next_job(processors_[worker]); },
          [this] { feed_.interrupt(); });
    } catch (const DataError&) {
      // The events before a bad one are still due.
      if (stopped_at_bad_input_) grouper_.finish({.other_groups = true});
      throw;
    }
    const UnreadEvents unread = feed_.peek();
    grouper_.finish(unread);
    tally_.finish(unread.exist);
    totals_.skipped = feed_.skipped();
    if (totals_.bad > 0) {
      sink_.report(fmt::format(
          "skipped {} bad event{} of {}{}", totals_.bad, totals_.bad == 1 ? "" : "s",
          totals_.bad + totals_.dropped + totals_.events,
          totals_.dropped > 0 ? fmt::format(", and dropped {} more of the same groups", totals_.dropped) : ""));
    }
    if (totals_.events == 0 && totals_.bad == 0 && settings_.max_events != 0) {
      sink_.warn(totals_.skipped > 0 ? fmt::format("no event is left after the {} skipped", totals_.skipped)
                                     : "the input holds no event");
    }
    for (const std::string& hint : hints_for_empty_result(processors_, settings_)) sink_.warn(hint);
    if (settings_.reports_cross_section) {
      for (const std::string& text : warnings_about(totals_.processes(settings_))) sink_.warn(text);
    }
    return totals_;
  }

 private:
  /// Reads ahead to the first good event, whose names hold for the run. Bad ones are reported on the way, not kept.
  void find_variations() {
    ReadOptions options = settings_.read;
    options.keep_weight_names = true;
    options.weight_name.reset();
    while (!(read_ahead_ = feed_.next_batch()).empty()) {
      for (auto fed = read_ahead_.begin(); fed != read_ahead_.end(); ++fed) {
        try {
          if (fed->failure) std::rethrow_exception(fed->failure);
          Event first = parse_event(fed->text, options);
          first.warnings.clear();
          totals_.variation_names = read_.variation_names = matching_weights(first, settings_.weight_patterns);
          for (const Warning& warning : first.warnings) warn(fed->origin.input, warning);
        } catch (const InputError&) {
          fed->failure = std::current_exception();
          if (settings_.skip_bad) {
            report_failure(process(*fed, processors_[0]));
            continue;
          }
        } catch (const FileError& error) {
          if (!fed->failure) throw error.in(place(fed->origin.input, error.line));
        }
        read_ahead_.erase(read_ahead_.begin(), fed);
        return;
      }
    }
  }

  OrderedPool::Job next_job(Processor& processor) {
    std::vector<FedEvent> batch = read_ahead_.empty() ? feed_.next_batch() : std::exchange(read_ahead_, {});
    if (batch.empty()) return {};
    return [this, &processor, batch = std::move(batch)]() -> OrderedPool::Delivery {
      std::vector<Processed> outcomes;
      outcomes.reserve(batch.size());
      for (const FedEvent& fed : batch) outcomes.push_back(process(fed, processor));
      return [this, outcomes = std::move(outcomes)]() mutable {
        for (Processed& outcome : outcomes) outcome.failure ? report_failure(outcome) : accept(outcome);
        sink_.catch_up(totals_.events);
      };
    };
  }

  Processed process(const FedEvent& fed, Processor& processor) const {
    Processed outcome{fed.origin, fed.index, fed.text.line, fed.text.group, fed.before, fed.failure};
    if (outcome.failure) return outcome;
    try {
      outcome.format = fed.text.preamble->format;
      outcome.event = parse_event(fed.text, read_);
      outcome.event.input = static_cast<int>(fed.origin.input);
      try {
        if (const auto* clustered = processor.process(outcome.event, fed.index))
          outcome.continuation = analysis_(*clustered);
      } catch (const DataError&) {
        rethrow_in(fed.text);
      }
      outcome.event.other_levels.clear();
      outcome.event.stable_particles.reset();
      outcome.event.particles = std::vector<Particle>();
      outcome.event.record = {};
    } catch (const std::exception&) {
      outcome.failure = std::current_exception();
    }
    return outcome;
  }

  std::string place(std::size_t input, std::int64_t line) const {
    std::string name = settings_.inputs[input] == "-" ? "stdin" : settings_.inputs[input];
    if (line <= 0) return name;
    return feed_.has_entries(input) ? fmt::format("{}: entry {}", name, line - 1) : fmt::format("{}:{}", name, line);
  }

  void report_failure(const Processed& outcome) {
    sink_.catch_up(totals_.events);
    stopped_at_bad_input_ = true;
    try {
      std::rethrow_exception(outcome.failure);
    } catch (const InputError& error) {
      const std::string text =
          fmt::format("{}: event {}: {}", place(outcome.origin.input, error.line), outcome.index, error.what());
      if (!settings_.skip_bad) throw InputError(text + " (--skip-bad goes on past bad events)");
      sink_.report("skipping " + text);
      ++totals_.bad;
      ++totals_.inputs[outcome.origin.input].bad;
      stopped_at_bad_input_ = false;
      grouper_.add({.origin = outcome.origin, .line = outcome.line, .is_bad = true}, outcome.group, outcome.before);
      if (settings_.find_groups && dynamic_cast<const SwallowedEvent*>(&error) != nullptr)
        grouper_.add_unknown(outcome.origin);
    } catch (const FileError& error) {
      throw error.in(place(outcome.origin.input, error.line));
    } catch (const std::bad_alloc&) {
      throw FileError(
          fmt::format("{}: event {}: out of memory", place(outcome.origin.input, outcome.line), outcome.index));
    }
  }

  void warn(std::size_t input, const Warning& warning) override {
    if (kinds_warned_of_.insert(warning.kind).second)
      sink_.warn(fmt::format("{}: {}", place(input, warning.line), warning.text));
  }

  void accept(Processed& outcome) {
    if (!std::exchange(has_begun_, true)) sink_.begin();
    Event& event = outcome.event;
    for (Warning& warning : event.warnings) {
      if (warning.line == 0) warning.line = outcome.line;
      warn(outcome.origin.input, warning);
    }
    totals_.inputs[outcome.origin.input].format = outcome.format;
    const bool is_selected = outcome.continuation != nullptr;
    grouper_.add({outcome.origin, outcome.line, std::move(event), is_selected, std::move(outcome.continuation)},
                 outcome.group, outcome.before);
  }

  void drop(const std::vector<GroupMember>& members) override {
    const GroupMember& first = members.front();
    totals_.dropped += std::ssize(members);
    totals_.inputs[first.origin.input].dropped += std::ssize(members);
    const bool has_rows =
        std::ranges::any_of(members, [](const GroupMember& one) { return one.is_selected && !one.continuation; });
    sink_.report(fmt::format("dropping {}: this group is not whole, so its {} good event{} in no sum{}",
                             place(first.origin.input, first.line), members.size(),
                             members.size() == 1 ? " counts" : "s count",
                             has_rows ? "; the rows that are already written stay" : ""));
  }

  void release(const GroupMember& member, bool starts_group) override {
    const std::int64_t group = tally_.add(member, starts_group);
    if (settings_.reports_cross_section && tally_.overflows())
      throw FileError(overflow_cause).in(place(member.origin.input, member.line));
    if (member.continuation) member.continuation({member.origin.input, group});
  }

  const Settings& settings_;
  const Analysis& analysis_;
  Sink& sink_;
  std::set<std::string> kinds_warned_of_;
  EventFeed feed_;
  RunTotals totals_;
  ReadOptions read_ = settings_.read;  ///< With the variations' names.
  std::vector<FedEvent> read_ahead_;
  Tally tally_{totals_};
  Grouper grouper_{{settings_.skip_bad, !settings_.waits_for_groups}, *this};
  bool has_begun_ = false;
  bool stopped_at_bad_input_ = false;
  std::deque<Processor> processors_;  ///< One for each worker.
};

}  // namespace

RunTotals run_event_loop(const Settings& settings, const Analysis& analysis, Sink& sink, const NameListener& on_names) {
  return EventLoop(settings, analysis, sink).run(on_names);
}

}  // namespace flavjet
