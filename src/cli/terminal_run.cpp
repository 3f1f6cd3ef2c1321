#include "cli/terminal_run.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace flavjet {
namespace {

class TerminalSink : public Sink {
 public:
  TerminalSink(Output& output, Messages& messages, bool runs_fastjet)
      : output_(output), messages_(messages), runs_fastjet_(runs_fastjet) {}

  void warn(const std::string& text) override { messages_.warn(text); }
  void report(const std::string& text) override { messages_.report(text); }

  void begin() override {
    if (runs_fastjet_) messages_.banner();
  }

  void catch_up(std::int64_t events) override {
    output_.flush();
    // Rows on the terminal are progress enough, and would be garbled.
    if (!output_.has_written_to_terminal()) messages_.progress([events] { return fmt::format("{} events", events); });
  }

 private:
  Output& output_;
  Messages& messages_;
  bool runs_fastjet_;
};

}  // namespace

RunTotals run_on_terminal(const Settings& settings, const Analysis& analysis, Output& output, Messages& messages,
                          const NameListener& on_names) {
  if (settings.inputs.front() == "-" && isatty(STDIN_FILENO) != 0)
    messages.warn("reading from the terminal: type rows of px py pz E pdg, then Ctrl-D; or see flavjet --help");
  TerminalSink sink(output, messages, settings.setup.engine == Engine::fastjet);
  RunTotals totals = run_event_loop(settings, analysis, sink, on_names);
  messages.clear_progress();
  return totals;
}

}  // namespace flavjet
