#pragma once

#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "processor/processor.hpp"
#include "read/reader.hpp"
#include "select/select.hpp"

namespace flavjet {

/// Stops the process if any algorithm makes a NaN of an event that a parser has accepted.
inline void cluster_every_way(const Event& event, Collider collider) {
  JetSettings settings{OptionValues(shared_options_of(jets_command))};
  const ClusteringSetup& setup = settings.setup = {.collider = collider, .has_records = true};
  settings.selection.tracked.in_hadrons = 0b111111;
  settings.algorithms = {parse_algorithm("ifn:tree=ca", setup)};
  for (const AlgorithmInfo& info : algorithm_table()) settings.algorithms.push_back(parse_algorithm(info.name, setup));
  Processor processor(settings);
  const ClusteredEvent& clustered = processor.cluster(event, 0);
  for (const auto& jets : clustered.jets) {
    for (const Step& step : jets.history->steps) {
      if (!(step.distance >= 0)) std::abort();
    }
    for (const auto& jet : jets.history->pseudojets) {
      if (!std::isfinite(jet.p.rapidity() + jet.p.mass() + jet.p.phi())) std::abort();
    }
  }
}

/// Reads bytes as --skip-bad would, with options that vary with their length. Returns the number of good events.
/// Anything but a DataError that names a line is a fault.
inline int exercise_reader(std::string_view bytes, Format format) {
  ReadOptions options;
  options.format = format;
  Selection selection;
  selection.level = static_cast<Level>(bytes.size() % level_names.size());
  selection.tracked.in_hadrons = 0b111111;
  selection.needs_tags = bytes.size() % 5 == 0;
  if (bytes.size() % 7 == 0) options.weight_name = "scale up";
  int good = 0;
  try {
    auto source = std::make_unique<PeekableSource>(nullptr, std::string(bytes));
    // Detection would keep many inputs from the parser, and has a target of its own.
    Reader reader =
        format == Format::automatic ? Reader(std::move(source), options) : Reader(std::move(source), options, format);
    for (bool more = true; more;) {
      try {
        const auto text = reader.next();
        more = text.has_value();
        if (!text) continue;
        Event event = parse_event(*text, options);
        try {
          select_event(event, selection,
                       selection.needs_tags ? LeptonSettings{.remove = true, .boson = BosonCuts{}} : LeptonSettings{});
        } catch (const DataError&) {
          rethrow_in(*text);
        }
        // Clustering costs many times what reading does.
        constexpr std::size_t one_in = 31;
        if (good++ == 0 && bytes.size() % one_in < 2)
          cluster_every_way(event, bytes.size() % 2 == 0 ? Collider::pp : Collider::ee);
      } catch (const InputError& error) {
        if (error.line < 1) std::abort();
      }
    }
  } catch (const FileError&) {
    return good;
  } catch (const std::bad_alloc&) {
    return good;  // An xz header may ask for more than it is allowed.
  }
  return good;
}

}  // namespace flavjet
