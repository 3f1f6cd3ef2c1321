#include <fmt/format.h>

#include <atomic>
#include <csignal>
#include <functional>
#include <nlohmann/json.hpp>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/outputs.hpp"
#include "irc/report.hpp"
#include "irc/saved_failures.hpp"

namespace flavjet {
namespace {

std::atomic<bool> interrupted = false;

/// The outputs of a run that Ctrl-C may cut short.
class Run {
 public:
  Run(const Arguments& arguments, const std::vector<std::string>& inputs, const std::vector<Algorithm>& algorithms = {})
      : standard_output_("-"), outputs_(arguments, inputs), messages_(arguments) {
    for (const std::string& text : warnings_of_repeats(algorithms)) messages_.warn(text);
  }

  OutputFormat format() const { return outputs_.format; }

  /// From here on, Ctrl-C leaves time for a report.
  Monitor begin() {
    // This replaces the outputs' handler. A shell has its background jobs ignore the signal.
    if (std::signal(SIGINT, [](int) { interrupted = true; }) == SIG_IGN) std::signal(SIGINT, SIG_IGN);
    const auto progress = [this](double done) {
      messages_.progress([done] { return fmt::format("{:.1f}% of the trials", 100 * done); });
    };
    return {progress, [] { return interrupted.load(); }};
  }

  using Document = std::function<std::string()>;

  /// A file appears only when it is complete, so a partial report goes to standard output.
  void finish(bool partial, const std::string& report, const Document& plot = {}, const Document& failures = {}) {
    messages_.clear_progress();
    if (partial) {
      standard_output_.write(report);
      standard_output_.commit();
      messages_.report("interrupted: the report is partial, and no file was written");
      return;
    }
    outputs_.main.write(report);
    if (outputs_.plot) outputs_.plot->write(plot());
    if (outputs_.failures) outputs_.failures->write(failures());
    outputs_.commit();
  }

 private:
  Output standard_output_;  ///< Declared first: the outputs silence it.
  Outputs outputs_;
  Messages messages_;
};

void replay(const Arguments& arguments) {
  arguments.allow_only({"replay", "algorithm", "format", "output", "quiet", "threads", "config"},
                       "--replay takes its settings from the file");
  const std::string path = arguments.text("replay").value_or("");
  const std::vector<std::string> specs =
      arguments.has("algorithm") ? arguments.all("algorithm") : std::vector<std::string>{};
  for (const std::string& spec : specs)
    blaming({"algorithm", spec}, [&] { parse_algorithm(spec, {.cuts = {.ptmin = infinity}}); });
  Run run(arguments, {path});
  if (is_delimited(run.format())) throw UsageError("--replay writes a table or JSON", {{"replay"}, {"format"}});
  const Json file = read_failures(path);
  const std::string report = replay_failures(file, path, specs, run.format(), run.begin());
  run.finish(interrupted, report);
}

void scan(const Arguments& arguments) {
  const ScanPlan plan = scan_plan_of(arguments);
  Run run(arguments, {}, plan.algorithms);
  const ScanResult result = run_scan(plan, run.begin());
  run.finish(
      result.partial, report_rates(plan, result, run.format()), [&] { return plot_rates(plan, result.curves); },
      [&] { return save_failures(plan, result); });
}

void check(const Arguments& arguments) {
  const TestPlan plan = check_plan_of(arguments);
  Run run(arguments, {}, plan.algorithms);
  const CheckResult result = run_check(plan, run.begin());
  run.finish(
      result.partial, report_check(plan, result, run.format()), [&] { return plot_counter_examples(plan, result); },
      [&] { return save_failures(plan, result); });
}

}  // namespace

void run_irc(const Arguments& arguments) {
  (arguments.has("replay") ? replay : arguments.has("check") ? check : scan)(arguments);
  if (!interrupted) return;
  std::signal(SIGINT, SIG_DFL);  // Ending by the signal makes a calling shell stop too.
  std::raise(SIGINT);
}

}  // namespace flavjet
