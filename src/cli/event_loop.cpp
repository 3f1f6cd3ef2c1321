#include "cli/event_loop.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/event_feed.hpp"
#include "cli/findings.hpp"
#include "cli/traps.hpp"

namespace flavjet {
namespace {

/// What a worker leaves of an event.
struct Outcome {
  std::size_t input = 0;
  std::int64_t index = 0;
  std::int64_t line = 0;
  std::exception_ptr failure{};
  Format format = Format::automatic;
  Event event{};  ///< Without its particles.
  Findings findings{};
  bool has_lepton_jet = false;
  OrderedPool::Delivery deliver{};  ///< Empty if --select rejects the event.
};

class EventLoop {
 public:
  EventLoop(const Settings& settings, const Analysis& analysis, Output& output, Messages& messages)
      : settings_(settings), analysis_(analysis), output_(output), messages_(messages), feed_(settings) {
    totals_.inputs.resize(settings.inputs.size());
  }

  RunTotals run() {
    OrderedPool::run(
        settings_.threads, [this] { return next_job(); }, [this] { feed_.interrupt(); });
    totals_.skipped = feed_.skipped();
    messages_.clear_progress();
    if (totals_.bad > 0) {
      messages_.report(fmt::format("skipped {} bad event{} of {}", totals_.bad, totals_.bad == 1 ? "" : "s",
                                   totals_.bad + totals_.events));
    }
    for (const std::string& hint : hints_for_empty_result(findings_, settings_, totals_)) messages_.warn(hint);
    return totals_;
  }

 private:
  OrderedPool::Job next_job() {
    std::vector<FedEvent> batch = feed_.next_batch();
    if (batch.empty()) return {};
    return [this, batch = std::move(batch)]() -> OrderedPool::Delivery {
      std::vector<Outcome> outcomes;
      outcomes.reserve(batch.size());
      for (const FedEvent& fed : batch) outcomes.push_back(process(fed));
      return [this, outcomes = std::move(outcomes)] {
        for (const Outcome& outcome : outcomes) outcome.failure ? report_failure(outcome) : accept(outcome);
        output_.flush();
        // Rows on the terminal are progress enough, and would be garbled.
        if (!output_.has_written_to_terminal())
          messages_.progress([this] { return fmt::format("{} events", totals_.events); });
      };
    };
  }

  Outcome process(const FedEvent& fed) const {
    Outcome outcome{fed.input, fed.index, fed.text.line, fed.failure};
    if (outcome.failure) return outcome;
    try {
      outcome.format = fed.text.preamble->format;
      outcome.event = parse_event(fed.text, settings_.read);
      analyse(outcome);
      outcome.event.stable_particles.reset();
      outcome.event.particles = std::vector<Particle>();
      outcome.event.record = {};
    } catch (const std::exception&) {
      outcome.failure = std::current_exception();
    }
    return outcome;
  }

  void analyse(Outcome& outcome) const {
    Event& event = outcome.event;
    if (const auto rejection = select_event(event, settings_.leptons, settings_.read.selection)) {
      outcome.findings = {
          .final_particles = event.has_final_particle, .statuses = event.statuses, .rejections = {{*rejection, 1}}};
      return;
    }
    const ClusteredEvent clustered = cluster_event(outcome.index, event, settings_.algorithms, settings_.setup,
                                                   settings_.read.selection.tracked, settings_.traced);
    outcome.findings = Findings::of(clustered);
    if (auto warning = neutrino_warning(event, settings_)) event.warnings.push_back(std::move(*warning));
    if (auto warning = has_lepton_jet_ ? std::nullopt : lepton_jet_warning(clustered, settings_)) {
      event.warnings.push_back(std::move(*warning));
      outcome.has_lepton_jet = true;
    }
    outcome.deliver = analysis_(clustered);
  }

  std::string place(std::size_t input, std::int64_t line) const {
    const std::string name = settings_.inputs[input] == "-" ? "stdin" : settings_.inputs[input];
    return line > 0 ? fmt::format("{}:{}", name, line) : name;
  }

  void report_failure(const Outcome& outcome) {
    output_.flush();
    try {
      std::rethrow_exception(outcome.failure);
    } catch (const InputError& error) {
      const std::string text =
          fmt::format("{}: event {}: {}", place(outcome.input, error.line), outcome.index, error.what());
      if (!settings_.skip_bad) throw InputError(text + " (--skip-bad goes on past bad events)");
      messages_.report("skipping " + text);
      ++totals_.bad;
    } catch (const FileError& error) {
      throw FileError(fmt::format("{}: {}", place(outcome.input, error.line), error.what()));
    } catch (const std::bad_alloc&) {
      throw FileError(fmt::format("{}: event {}: out of memory", place(outcome.input, outcome.line), outcome.index));
    }
  }

  void accept(const Outcome& outcome) {
    if (totals_.events == 0) messages_.banner();
    const Event& event = outcome.event;
    const auto warn = [&](const Warning& warning) {
      messages_.warn_once(warning.kind, fmt::format("{}: {}", place(outcome.input, warning.line), warning.text));
    };
    std::ranges::for_each(event.warnings, warn);
    if (event.lepton_beams && settings_.setup.collider == Collider::pp) {
      warn({"lepton beams", "the beams are leptons, but the distances are those of pp; --ee may be what you want",
            outcome.line});
    }
    InputTotals& input = totals_.inputs[outcome.input];
    input.format = outcome.format;
    ++input.events;
    if (event.cross_section) input.cross_section = event.cross_section;
    ++totals_.events;
    totals_.negative_weights += event.weight < 0 ? 1 : 0;
    totals_.sum_of_weights += event.weight;
    totals_.sum_of_squared_weights += square(event.weight);
    findings_ += outcome.findings;
    if (outcome.has_lepton_jet) has_lepton_jet_ = true;
    if (!outcome.deliver) return;
    ++totals_.selected;
    outcome.deliver();
  }

  const Settings& settings_;
  const Analysis& analysis_;
  Output& output_;
  Messages& messages_;
  EventFeed feed_;
  RunTotals totals_;
  Findings findings_;
  std::atomic<bool> has_lepton_jet_ = false;  ///< Once that has been said, the workers stop looking.
};

}  // namespace

RunTotals run_event_loop(const Settings& settings, const Analysis& analysis, Output& output, Messages& messages) {
  // On a terminal the banner waits for the first event, so that the hint stands alone.
  if (settings.inputs.front() == "-" && isatty(STDIN_FILENO) != 0) {
    messages.warn("reading from the terminal: type rows of px py pz E pdg, then Ctrl-D; or see flavjet --help");
  } else {
    messages.banner();
  }
  messages.warn_if_unsafe(settings.algorithms);
  return EventLoop(settings, analysis, output, messages).run();
}

}  // namespace flavjet
