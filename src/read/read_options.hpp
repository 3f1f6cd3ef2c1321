#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace flavjet {

/// HepMC's version is decided for each event by the shape of its lines, whatever its header or the user says.
enum class Format { automatic, hepmc3, hepmc2, lhe, hepevt, text, root };

/// In the order of the enumerators.
inline const std::vector<std::string> format_names{"auto", "hepmc3", "hepmc2", "lhe", "hepevt", "text", "root"};

inline constexpr double gev_per_mev = 1e-3;

class Columns;
class Margins;

struct ReadOptions {
  bool needs_named_weights() const { return weight_name || !variation_names.empty() || keep_weight_names; }

  Format format = Format::automatic;
  std::optional<double> gev_per_unit;  ///< Overrides the input's own unit.
  std::optional<std::string> weight_name;
  std::vector<std::string> variation_names;  ///< Weights to carry beside it.
  bool keep_weight_names = false;
  std::shared_ptr<const Columns> columns;  ///< Of a particle list, if the user names them.
  bool use_library = false;
  std::shared_ptr<Margins> margins;  ///< For a run that copies its input, which must then be HepMC.
};

}  // namespace flavjet
