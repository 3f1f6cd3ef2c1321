#include "cli/outputs.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <map>
#include <utility>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

std::string suffix_of(const std::string& path) { return lower_case(std::filesystem::path(path).extension().string()); }

/// The same for all names of one file, and empty for a device or a pipe, which can be shared.
std::string identity(const std::string& path, int standard_stream) {
  struct stat status {};
  if ((path == "-" ? fstat(standard_stream, &status) : stat(path.c_str(), &status)) == 0) {
    return S_ISREG(status.st_mode) ? fmt::format("{}:{}", status.st_dev, status.st_ino) : "";
  }
  std::error_code error;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
}

void check_distinct(const std::map<std::string, std::string>& targets, const std::vector<std::string>& inputs) {
  std::map<std::string, std::string> users;
  for (const std::string& input : inputs) users[identity(input, STDIN_FILENO)] = "an input";
  bool stdout_checked = false;
  for (const auto& [option, path] : targets) {
    const std::string suffix = suffix_of(path);
    if (suffix == ".gz" || suffix == ".xz" || suffix == ".zst" || suffix == ".bz2") {
      throw UsageError(
          fmt::format("flavjet does not compress, so {} would be misnamed; pipe the output instead", quote(path)));
    }
    if (option == "plot" && (suffix == ".png" || suffix == ".pdf" || suffix == ".jpg" || suffix == ".eps")) {
      throw UsageError(
          fmt::format("--plot writes SVG, so {} would be misnamed; rsvg-convert makes other formats", quote(path)));
    }
    const std::string file = identity(path, STDOUT_FILENO);
    if (file.empty() || (is_standard_output(path) && std::exchange(stdout_checked, true))) continue;
    if (const auto [user, is_new] = users.emplace(file, "the target of --" + option); !is_new) {
      throw UsageError(fmt::format("the output {} is also {}", path == "-" ? "stdout" : quote(path), user->second));
    }
  }
}

OutputFormat output_format(const Arguments& arguments, const std::string& path) {
  const bool rows = arguments.command().command == jets_command;
  if (arguments.choice("format")) {
    return static_cast<OutputFormat>(
        parse_choice(lower_case(arguments.all("format").back()), output_format_names, "--format"));
  }
  const std::string suffix = suffix_of(path);
  if (suffix == ".json") return OutputFormat::json;
  if (suffix == ".csv" && arguments.command().command == irc_command) return OutputFormat::csv;
  if (rows && (suffix == ".jsonl" || suffix == ".ndjson")) return OutputFormat::jsonl;
  return rows && !(is_standard_output(path) && isatty(STDOUT_FILENO) != 0) ? OutputFormat::csv : OutputFormat::table;
}

OutputFormat checked_format(const Arguments& arguments, const std::vector<std::string>& inputs) {
  std::map<std::string, std::string> targets{{"output", "-"}};
  for (const char* option : {"output", "summary", "plot", "failures"}) {
    if (arguments.has(option)) targets[option] = arguments.text(option).value_or("");
  }
  check_distinct(targets, inputs);
  return output_format(arguments, targets["output"]);
}

}  // namespace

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
