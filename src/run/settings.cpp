#include "run/settings.hpp"

#include <fmt/format.h>

#include "base/number.hpp"
#include "crosscheck/fastjet_adapter.hpp"
#include "read/list/columns.hpp"

namespace flavjet {
namespace {

ReadOptions read_options(const OptionValues& values, std::optional<double> gev_per_unit) {
  ReadOptions read;
  read.format = values.enumerator<Format>("input-format", format_names);
  read.gev_per_unit = gev_per_unit;
  read.weight_name = values.text("weight");
  if (const auto columns = values.parsed("columns", Columns::parse)) read.columns = std::make_shared<Columns>(*columns);
  read.use_library = values.word("reader") == "library";
  return read;
}

}  // namespace

Settings::Settings(const OptionValues& values, std::vector<std::string> paths)
    : JetSettings(values),
      read(read_options(values, gev_per_unit)),
      inputs(std::move(paths)),
      skip(values.integer("skip", 0).value_or(0)),
      max_events(values.integer("events", 0)),
      skip_bad(values.has("skip-bad")),
      weight_patterns(values.all("weights")),
      find_groups(values.word("groups") == "auto"),
      stack(values.has("stack")),
      cross_sections(given_cross_sections(values, stack ? inputs.size() : 1)),
      threads(thread_count(values)) {
  setup.recombine_with_fastjet = recombine_with_fastjet;
}

std::vector<double> given_cross_sections(const OptionValues& values, std::size_t processes) {
  const auto text = values.text("cross-section");
  if (!text) return {};
  std::vector<double> in_pb;
  for (const std::string_view item : split(*text, ',')) {
    in_pb.push_back(to_real(trim(item)).value_or(0));
    if (in_pb.back() == 0)
      throw UsageError("--cross-section must be a number other than 0, not " + quote(trim(item)), {{"cross-section"}});
  }
  if (in_pb.size() != processes) {
    throw UsageError(fmt::format("--cross-section needs one value, or with --stack one for each input: {} here, not {}",
                                 processes, in_pb.size()),
                     {{"cross-section"}});
  }
  return in_pb;
}

}  // namespace flavjet
