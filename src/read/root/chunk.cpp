#include "read/root/chunk.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "read/hepmc/hepmc.hpp"
#include "read/root/root.hpp"
#include "read/weights.hpp"

namespace flavjet {
namespace {

std::string_view text_in(const NamedArrays& arrays, const std::string& name, std::optional<std::size_t> size = {}) {
  if (!arrays.has(name)) return {};
  const auto bytes = arrays.get<std::uint8_t>(name, size);
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

}  // namespace

RootChunk::RootChunk(const NamedArrays& arrays, std::vector<Block> own_blocks, std::int64_t first)
    : Preamble(Format::root),
      blocks(std::move(own_blocks)),
      first_entry(first),
      particles(arrays),
      number(arrays.optional<std::int64_t>("number", size())),
      weight(arrays.optional<double>("weight", size())),
      trials(arrays.optional<double>("trials", size())),
      gev_per_unit(arrays.optional<double>("gev_per_unit", size())) {
  for (const std::string_view line : split(text_in(arrays, "warning"), '\n')) {
    if (!line.empty()) warnings.push_back({std::string(line), std::string(line)});
  }
  if (arrays.has("groups") && !number.empty())
    groups = text_in(arrays, "groups") == "declared" ? GroupMark::Kind::declared : GroupMark::Kind::by_number;
  if (arrays.has("weights")) {
    weights_offsets_ = arrays.offsets("weights_offsets", size());
    weights_ = arrays.get<double>("weights", weights_offsets_.back());
  }
  for (const std::string_view name : split(text_in(arrays, "weight_names"), '\0'))
    weight_names.emplace_back(trim(name));
  weight_names.pop_back();
  merging = MergingWeights::among(weight_names);
  if (arrays.has("cross_section")) {
    cross_section_offsets_ = arrays.offsets("cross_section_offsets", size());
    cross_sections_ = text_in(arrays, "cross_section", cross_section_offsets_.back());
  }
}

std::vector<double> RootChunk::weights_of(std::size_t event) const {
  if (weights_offsets_.empty()) return {};
  return {weights_.begin() + weights_offsets_[event], weights_.begin() + weights_offsets_[event + 1]};
}

std::string_view RootChunk::cross_section_of(std::size_t event) const {
  if (cross_section_offsets_.empty()) return {};
  return cross_sections_.substr(cross_section_offsets_[event],
                                cross_section_offsets_[event + 1] - cross_section_offsets_[event]);
}

Event parse_root_entry(const EventText& text, const ReadOptions& options) {
  const auto& chunk = text.preamble_as<RootChunk>();
  const std::int64_t entry = text.line - 1;
  const auto i = static_cast<std::size_t>(entry - chunk.first_entry);
  Event event;
  event.record = chunk.particles.record(i, text.line);
  if (!chunk.gev_per_unit.empty()) event.record.gev_per_unit = chunk.gev_per_unit[i];
  if (!chunk.number.empty()) event.number = chunk.number[i];
  if (!chunk.trials.empty()) event.trials = chunk.trials[i];
  event.warnings = chunk.warnings;

  const std::vector<double> weights = chunk.weights_of(i);
  const std::string cross_section = std::string(chunk.cross_section_of(i)) + '\n';
  if (chunk.weight.empty()) {
    const auto factor = entry >= chunk.first_with_factor ? chunk.merging_factor : std::nullopt;
    take_hepmc_weights(chunk.weight_names, weights, chunk.merging, factor, cross_section, options, event);
  } else {
    event.nominal_weight = chunk.weight[i];
    choose_named_weights(chunk.weight_names, weights, options, event);
    if (options.keep_weight_names && !weights.empty() && !chunk.weight_names.empty() &&
        weights.front() == event.nominal_weight)
      event.nominal_names = {chunk.weight_names.front()};
    event.cross_section = stated_cross_section(0, cross_section);
  }
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!is_finite(event.nominal_weight) || !std::ranges::all_of(weights, is_finite))
    throw InputError("a weight is not a finite number");
  return event;
}

}  // namespace flavjet
