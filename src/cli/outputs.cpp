#include "cli/outputs.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/messages.hpp"
#include "write/file_name.hpp"

namespace flavjet {
namespace {

/// The path for each option that names an output.
using Targets = std::map<std::string, std::string>;

/// The same for all names of one file, and empty for a device or a pipe, which can be shared.
std::string identity(const std::string& path, int standard_stream) {
  struct stat status {};
  if ((path == "-" ? fstat(standard_stream, &status) : stat(path.c_str(), &status)) == 0) {
    return S_ISREG(status.st_mode) ? fmt::format("{}:{}", status.st_dev, status.st_ino) : "";
  }
  std::error_code error;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
}

void check_distinct(const Targets& targets, const std::vector<std::string>& inputs) {
  std::map<std::string, std::string> users;
  for (const std::string& input : inputs) users[identity(input, STDIN_FILENO)] = "an input";
  bool stdout_checked = false;
  for (const auto& [option, path] : targets) {
    const std::string file = identity(path, STDOUT_FILENO);
    if (file.empty() || (is_standard_output(path) && std::exchange(stdout_checked, true))) continue;
    if (const auto [user, is_new] = users.emplace(file, "the target of --" + option); !is_new) {
      throw UsageError(fmt::format("the output {} is also {}", path == "-" ? "stdout" : quote(path), user->second),
                       {{option}});
    }
  }
}

bool is_among(std::string_view name, const std::vector<std::string>& names) {
  return std::ranges::find(names, name) != names.end();
}

std::vector<std::string> offered_formats(const Arguments& arguments) {
  if (arguments.command().command == retag_command) return {"hepmc"};
  return arguments.option("format").choices;
}

std::string main_format(const Arguments& arguments, const std::string& path) {
  const std::vector<std::string> offered = offered_formats(arguments);
  if (offered.size() == 1) return offered.front();
  if (arguments.has("format")) return arguments.word("format");
  if (const std::string_view named = FileName(path).format; is_among(named, offered)) return std::string(named);
  const bool on_terminal = is_standard_output(path) && isatty(STDOUT_FILENO) != 0;
  return arguments.command().command == jets_command && !on_terminal ? "csv" : "table";
}

/// Refuses a name that would mislead, or warns of it.
void check_suffixes(const Arguments& arguments, const Targets& targets, const std::string& format) {
  for (const auto& [option, path] : targets) {
    const FileName name(path);
    if (!name.compression) {
      throw UsageError(fmt::format("flavjet compresses only to .gz and .zst, so {} would be misnamed", quote(path)),
                       {{option}});
    }
    if (option == "plot" && is_among(name.format, {"png", "pdf", "jpeg", "eps"})) {
      throw UsageError(
          fmt::format("--plot writes SVG, so {} would be misnamed; rsvg-convert makes other formats", quote(path)),
          {{option}});
    }
    const bool is_main = option == "output";
    const std::string content = is_main ? format : option == "plot" ? "svg" : "json";
    const std::vector<std::string> offered = is_main ? offered_formats(arguments) : std::vector{content};
    if (name.format.empty() || is_among(name.format, offered)) continue;
    Messages(arguments).warn(fmt::format(
        "{} will hold {}, not {}: {} writes only {}", quote(path), content == "table" ? "a table" : content,
        name.format, is_main ? quote(arguments.command().full_name()) : "--" + option, list_choices(offered)));
  }
}

OutputFormat checked_format(const Arguments& arguments, std::vector<std::string> inputs) {
  Targets targets{{"output", "-"}};
  for (const char* option : {"output", "summary", "plot", "failures"}) {
    if (arguments.has(option)) targets[option] = arguments.text(option).value_or("");
  }
  for (const std::string& path : arguments.all("config")) inputs.push_back(path);
  check_distinct(targets, inputs);
  const OutputFormat format = output_format(arguments);
  check_suffixes(arguments, targets, name_of(format, output_format_names));
  return format;
}

}  // namespace

OutputFormat output_format(const Arguments& arguments) {
  const std::string name = main_format(arguments, arguments.text("output").value_or("-"));
  return static_cast<OutputFormat>(parse_choice(name, output_format_names, "--format"));
}

Outputs::Outputs(const Arguments& arguments, const std::vector<std::string>& inputs)
    : format(checked_format(arguments, inputs)), main(arguments.text("output").value_or("-")) {
  if (arguments.has("summary")) summary.emplace(arguments.all("summary").back());
  if (arguments.has("plot")) plot.emplace(arguments.all("plot").back());
  if (arguments.has("failures")) failures.emplace(arguments.all("failures").back());
  silence_standard_output();
}

void Outputs::commit() {
  std::vector<Output*> all{&main};
  for (std::optional<Output>* extra : {&summary, &plot, &failures}) {
    if (*extra) all.push_back(&**extra);
  }
  for (Output* output : all) output->close();
  for (Output* output : all) output->commit();
}

}  // namespace flavjet
