#pragma once

#include <optional>

#include "event/event.hpp"
#include "event/selection.hpp"
#include "select/bosons.hpp"

namespace flavjet {

struct LeptonSettings {
  bool are_needed() const { return remove || boson || always_found; }

  bool remove = false;
  double dress = 0.1;
  std::optional<BosonCuts> boson{};
  bool by_angle = false;      ///< In e+e-.
  bool always_found = false;  ///< An output shows them.
};

/// From the event's record to what is clustered: chooses its particles, sets its leptons and boson, and takes out what
/// the jets are not to see. Throws InputError.
std::optional<Rejection> select_event(Event& event, const Selection& selection, const LeptonSettings& settings);

}  // namespace flavjet
