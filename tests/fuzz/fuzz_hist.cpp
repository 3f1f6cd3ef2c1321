#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "../unit/momenta.hpp"
#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "histogram/fill.hpp"
#include "histogram/labels.hpp"
#include "processor/processor.hpp"

namespace flavjet {
namespace {

/// A spec is refused with a caret, or else it can be filled and labelled, and its name reads back as a summary needs.
void exercise_spec(std::string_view text) {
  static const JetSettings settings = [] {
    OptionValues values(shared_options_of(jets_command));
    values.add("algorithm", {"antikt"});
    return JetSettings(values);
  }();
  static const Event event = [] {
    Event made;
    made.particles = {{from_pt_y_phi(60, 0, 1), 5},
                      {from_pt_y_phi(40, 0, 1.2), -5},
                      {from_pt_y_phi(50, 1, 3), -5},
                      {{0, -30, 0, 30}, 4}};
    made.boson = Boson{{0, 0, 0, 90}, {{{45, 0, 0, 45}, 11}, {{-45, 0, 0, 45}, -11}}};
    return made;
  }();
  static Processor processor(settings);
  static const ClusteredEvent& clustered = processor.cluster(event, 0);

  HistogramSpec spec;
  try {
    spec = HistogramSpec::parse(text, text.size() % 8 == 0 ? 1 : 2);
  } catch (const UsageError& error) {
    if (!std::string_view(error.what()).ends_with('^')) std::abort();
    return;
  }
  std::vector<LabelledJet> jets;
  for (std::size_t i = 0; i < clustered.jets[0].size(); ++i)
    jets.push_back({clustered.jets[0].momentum(i), clustered.jets[0].flavour(i),
                    spec.opens_jets() ? &clustered.inside(0, i) : nullptr});
  std::vector<Fill> fills;
  add_fills({spec}, 0, jets, event.boson, fills);
  for (const Fill& fill : fills) {
    if (fill.bin > spec.total_bin() || !std::isfinite(fill.x) || !std::isfinite(fill.factor)) std::abort();
  }
  const HistogramLabels labels(spec, HistogramLabels::Markup::svg);
  if ((labels.x() + labels.conditions()).empty() || labels.y_in_pb().empty()) std::abort();
  if (HistogramSpec::parse(spec.name + ": 0,1", 2).name != spec.name) std::abort();
}

}  // namespace
}  // namespace flavjet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  flavjet::exercise_spec({reinterpret_cast<const char*>(data), size});
  return 0;
}
