#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/help.hpp"
#include "cli/messages.hpp"
#include "write/output.hpp"

namespace flavjet {
namespace {

void prepare_process() {
  // A closed standard stream must stay unusable, and not become the next file opened.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
#ifdef __GLIBC__
  // Each event frees what the next one needs, so keep it from going back to the system in between.
  constexpr int kept_bytes = 16 << 20;
  mallopt(M_MMAP_THRESHOLD, kept_bytes / 4);
  mallopt(M_TRIM_THRESHOLD, kept_bytes);
#endif
}

void print(const std::string& text) {
  Output output("-");
  output.write(text);
  output.commit();
}

void dispatch(const Arguments& arguments) {
  if (arguments.has("help")) return print(help_text(arguments.command(), arguments.wants_short_help()));
  if (arguments.has("version")) return print(version_text());
  if (arguments.has("list")) return print(algorithm_list());
  arguments.refuse_subcommand_as_file();
  if (arguments.has("list-weights")) return list_weights(arguments);
  switch (arguments.command().command) {
    case compare_command: return run_compare(arguments);
    case explain_command: return run_explain(arguments);
    case irc_command: return run_irc(arguments);
    case retag_command: return run_retag(arguments);
    default: return run_jets(arguments);
  }
}

void run(const Arguments& arguments) {
  const ConfigFiles& config_files = arguments.config_files();
  for (const std::string& warning : config_files.warnings) Messages(arguments).warn(warning);
  try {
    dispatch(arguments);
  } catch (const UsageError& error) {
    throw UsageError(error.what() + config_files.places_of(error.culprits));
  }
}

}  // namespace
}  // namespace flavjet

int main(int argc, char** argv) {
  using namespace flavjet;
  constexpr int bad_usage = 2;
  prepare_process();
  try {
    run(Arguments::of({argv + 1, argv + argc}));
    return EXIT_SUCCESS;
  } catch (const UsageError& error) {
    print_error(split(std::string(error.what()) + "\nSee 'flavjet --help' and 'flavjet --list'.", '\n'));
    return bad_usage;
  } catch (const FileError& error) {
    std::vector<std::string_view> lines{error.what()};
    lines.insert(lines.end(), error.details.begin(), error.details.end());
    print_error(lines);
  } catch (const std::bad_alloc&) {
    print_error({"out of memory"});
  } catch (const std::exception& error) {
    print_error({error.what()});
  }
  return EXIT_FAILURE;
}
