#include "cli/commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "base/error.hpp"
#include "cli/summary.hpp"
#include "cli/terminal_run.hpp"
#include "event/checks.hpp"
#include "write/file_name.hpp"
#include "write/hdf5/jet_tables.hpp"

namespace flavjet {
namespace {

void check_target(const std::string& path) {
  if (is_written_in_place(path)) {
    throw UsageError(fmt::format("HDF5 needs a file to seek in, and {} is none; name one with -o FILE.h5",
                                 path == "-" ? "stdout" : quote(path)),
                     {{"output"}, {"format"}});
  }
  if (FileName(path).compression != Compression::none) {
    throw UsageError(fmt::format("HDF5 is compressed inside, so leave the last suffix off {}", quote(path)),
                     {{"output"}});
  }
}

void check_algorithms(const Settings& settings) {
  const std::vector<Algorithm>& algorithms = settings.algorithms;
  std::map<std::string, std::size_t> users;
  for (std::size_t i = 0; i < algorithms.size(); ++i) {
    if (const auto [user, is_new] = users.emplace(hdf5::member_suffix(algorithms[i].name), i); !is_new) {
      throw UsageError(fmt::format("{} and {} would both be {} in the members of HDF5; tell them apart with name=",
                                   quote(algorithms[user->second].text), quote(algorithms[i].text), quote(user->first)),
                       {{"algorithm", algorithms[user->second].text}, {"algorithm", algorithms[i].text}});
    }
    if (i > 0 && !have_same_jets(algorithms[0], algorithms[i])) {
      throw UsageError(
          fmt::format("HDF5 has one row for a jet, so all algorithms must have the same jets, and {} and {} do not. "
                      "--jets stable gives the same jets to all that have one base and R",
                      quote(algorithms[0].text), quote(algorithms[i].text)),
          {{"algorithm", algorithms[0].text}, {"algorithm", algorithms[i].text}});
    }
  }
}

/// Of the flavours that some jet has.
std::bitset<quark_count> flavours_in(const ClusteredEvent& clustered) {
  std::bitset<quark_count> found;
  for (const Jets<FourMomentum>& jets : clustered.jets) {
    for (std::size_t jet = 0; jet < jets.size(); ++jet) {
      for (std::size_t q = 0; q < quark_count; ++q) found[q] = found[q] || jets.flavour(jet)[q] != 0;
    }
  }
  return found;
}

/// The usual members show only b and c, and text has no place in HDF5.
void warn_of_unwritten(std::bitset<quark_count> found, const RowStyle& style, Messages& messages) {
  std::vector<std::string> letters;
  for (std::size_t q = 0; q < quark_count; ++q) {
    const std::string letter(1, quark_letters[q]);
    if (found[q] && !style.has(letter) && !style.has("pdg") && !((q == bottom || q == charm) && style.has("label")))
      letters.push_back(letter);
  }
  if (letters.empty()) return;
  messages.warn(
      fmt::format("some jets have {} flavour, which no member of the HDF5 file shows; --fields +{} adds it, and "
                  "--flavours chooses what is tracked",
                  list_choices(letters), fmt::join(letters, ",")));
}

}  // namespace

void write_hdf5(const Arguments& arguments, const Settings& settings, RowStyle style, Messages& messages) {
  const std::string path = arguments.text("output").value_or("-");
  check_target(path);
  check_algorithms(settings);
  const auto kept = static_cast<std::size_t>(arguments.integer("max-particles", 1, max_particles).value_or(0));
  Outputs outputs(arguments, settings.inputs);
  for (const char* option : {"no-header", "precision"}) {
    if (arguments.has(option)) messages.warn(fmt::format("--{} has no effect on HDF5", option));
  }

  const std::unique_ptr<hdf5::File> file = hdf5::create_file(outputs.main.partial_path(), path);
  std::optional<hdf5::JetTables> tables;
  const NameListener start = [&](const std::vector<std::string>& variations) {
    style.variations = variations;
    tables.emplace(*file, style, kept);
  };
  std::bitset<quark_count> flavours;
  const Analysis pack = [&](const ClusteredEvent& clustered) {
    return [&, event = tables->pack(clustered), own = flavours_in(clustered)](const Placement& place) {
      tables->add(event, place.group);
      flavours |= own;
    };
  };
  const RunTotals totals = run_on_terminal(settings, pack, outputs.main, messages, start);
  tables->finish();
  file->set_attribute("summary", summary_document(settings, totals, style.format));
  file->close();
  warn_of_unwritten(flavours, style, messages);
  if (tables->cut_short() > 0) {
    messages.warn(
        fmt::format("{} of {} jets lost their softest particles, since --max-particles is {}; the largest has {}",
                    tables->cut_short(), tables->jet_count(), kept, tables->largest_jet()));
  }
  finish_run(settings, totals, outputs);
}

}  // namespace flavjet
