#pragma once

#include <optional>
#include <string>
#include <vector>

namespace flavjet {

class OpenJet;

/// A number from the inside of a jet. Each is a field of the rows and an observable of the histograms.
struct Shape {
  std::string name;
  std::string symbol;  ///< For plots.
  std::string tex;     ///< The same for YODA.
  bool in_gev;
  bool is_groomed;  ///< It depends on --softdrop.
  std::optional<double> (*value)(OpenJet& jet);
  std::string help;
};

const std::vector<Shape>& shape_table();

}  // namespace flavjet
