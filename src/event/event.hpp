#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "event/record.hpp"
#include "event/selection.hpp"

namespace flavjet {

struct Particle {
  FourMomentum p;
  int pdg = 0;
  int id = 0;     ///< Its id in the record, or its row in the event, from 1.
  int entry = 0;  ///< Its position in the record.
};

/// What an experiment's label looks for: a weakly decaying b or c hadron, or a final b or c quark.
struct TagHadron {
  Particle particle;  ///< The last of its chain.
  Flavour flavour;    ///< With the sign of the first; none if it is not tracked.
  int parent = -1;    ///< For charm from a b decay, that b among the event's tags.
  bool oscillated_in_place = false;
};

/// A Z or W candidate.
struct Boson {
  FourMomentum p;
  std::vector<Particle> leptons;  ///< Dressed, hardest first.
};

/// In pb.
struct CrossSection {
  double value = 0;
  double error = 0;  ///< Never negative.

  /// What generators write before they know. Any other value may be true, a negative one too.
  bool is_placeholder() const { return value == 0 || (std::abs(value) == 1 && (error == 0 || error == 1)); }
  /// As an interference term's is.
  bool is_near_zero() const { return std::abs(value) <= 3 * error; }
};

enum class Beams { unknown, leptons, hadrons };

/// Something doubtful in the input. A run shows the first of each kind.
struct Warning {
  std::string kind;
  std::string text;
  std::int64_t line = 0;  ///< 0 for the event's first.
};

/// One event. A parser fills in what the file says, and select_event() what is clustered.
struct Event {
  const std::vector<Particle>& stable() const { return stable_particles ? *stable_particles : particles; }

  /// The level must be one of the selection's.
  const std::vector<Particle>& at(Level level) const {
    for (const auto& [other, chosen] : other_levels) {
      if (other == level) return chosen;
    }
    return particles;
  }

  std::optional<std::int64_t> number;
  int input = 0;      ///< Its place among the run's.
  double weight = 1;  ///< The nominal one, or that of --weight.
  double nominal_weight = 1;
  std::optional<double> weight_before_veto;  ///< MadGraph's `Weight`, to which its σ belongs.
  std::vector<double> variations;            ///< In the order in which they were asked for.
  std::vector<std::string> weight_names;     ///< Filled only on request.
  std::vector<std::string> nominal_names;    ///< Likewise. MadGraph has one before its veto and one after.
  Record record;
  std::vector<Particle> particles;
  // From here to `boson`, each is found only if the run needs it.
  std::vector<std::pair<Level, std::vector<Particle>>> other_levels;
  std::optional<std::vector<Particle>> stable_particles;  ///< Those of --level final, where they are other ones.
  std::vector<TagHadron> tags;
  std::vector<TagHadron> parton_tags;  ///< The quarks and gluons of --level parton.
  std::vector<Particle> leptons;       ///< The dressed prompt e and μ, hardest first.
  std::optional<Boson> boson;
  std::optional<std::vector<FourMomentum>> given_jets;  ///< A caller's own, in the record's unit, for the stable jets.
  std::optional<CrossSection> cross_section;            ///< Never a placeholder.
  std::optional<double> trials;                         ///< How many events the generator tried for this one.
  bool weight_is_in_pb = false;
  Beams beams = Beams::unknown;
  bool has_final_particle = true;
  std::set<int> statuses;  ///< All that the record holds; filled only if none of them means final.
  std::vector<Warning> warnings;
};

}  // namespace flavjet
