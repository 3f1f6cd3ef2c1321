#pragma once

#include <string>

#include "cluster/generalised_kt.hpp"
#include "cluster/history.hpp"

namespace flavjet {

/// Fills a history that holds only its particles. Threads take turns, since FastJet is often built without locks.
void recombine_with_fastjet(History<FourMomentum>& history, const Geometry& geometry, const JetDefinition& definition);

/// The text that FastJet asks its users to show.
const std::string& fastjet_banner();

std::string fastjet_version();

}  // namespace flavjet
