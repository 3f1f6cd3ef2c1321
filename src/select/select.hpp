#pragma once

#include <optional>

#include "event/event.hpp"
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

/// Sets the event's leptons and boson, and takes out of its particles what the jets are not to see.
std::optional<Rejection> select_event(Event& event, const LeptonSettings& settings, const Selection& selection);

}  // namespace flavjet
