#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "event/momentum.hpp"

namespace flavjet {

/// The statuses that mean the same to all generators.
namespace status_code {
inline constexpr int hole = -1;
inline constexpr int decayed = 2;
inline constexpr int documentation = 3;
inline constexpr int beam = 4;
}  // namespace status_code

/// A momentum and the mass that the record gives for it, in the record's unit.
struct StatedMomentum {
  FourMomentum p;
  double mass = 0;
};

/// The momenta of a record's entries. Few are ever needed, so a reader may convert each only when it is asked for.
class Momenta {
 public:
  virtual ~Momenta() = default;

  virtual StatedMomentum of(std::size_t entry, bool with_mass) const = 0;
  /// The line of the file that the entry stands on. Where there are no lines, its event's place from 1.
  virtual std::int64_t line_of(std::size_t entry) const = 0;
  /// How far, in GeV, E may be below |p| just because few digits were written.
  virtual double rounding_of(std::size_t /*entry*/) const { return 1e-3; }
  /// A sentence on what may have gone wrong if a momentum is not physical.
  virtual std::string advice(std::size_t /*entry*/) const { return {}; }
};

/// A mass from the energy, for a record that states none. That of a fast particle is lost in the rounding, and is 0.
inline double resolved_mass(const FourMomentum& p) { return p.mass() > 1e-3 * p.E ? p.mass() : 0; }

/// What a file says of one event's particles. Its graph may have cycles.
struct Record {
  static constexpr int no_vertex = -1;

  enum class Kind {
    decays,        ///< A generator's whole history.
    hard_process,  ///< Les Houches: there is no decay to undo.
    list,          ///< Rows with no links.
  };

  struct Entry {
    int pdg = 0;
    int status = 0;
    int production_vertex = no_vertex;
    int end_vertex = no_vertex;
    int id = 0;
  };

  int add_vertex() { return vertex_count++; }
  /// In GeV.
  FourMomentum momentum(std::size_t entry) const { return gev_per_unit * momenta->of(entry, false).p; }

  std::vector<Entry> entries;
  int vertex_count = 0;
  Kind kind = Kind::decays;
  bool has_statuses = true;  ///< A list may have none.
  bool has_only_first_mothers = false;
  double gev_per_unit = 1;
  bool unit_is_forced = false;               ///< By the user, so there is no need to doubt it.
  std::shared_ptr<const Momenta> momenta{};  ///< May point into the event's text.
};

}  // namespace flavjet
