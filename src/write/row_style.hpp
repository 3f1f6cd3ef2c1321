#pragma once

#include "processor/fields.hpp"
#include "write/table.hpp"

namespace flavjet {

/// What the main command is to write.
struct RowStyle {
  OutputFormat format = OutputFormat::csv;
  FieldList fields{};
  std::vector<ParticleField> particle_fields{};
  FieldList last_fields{};                ///< HDF5's, after the weights.
  std::vector<std::string> names{};       ///< Of the algorithms.
  std::vector<std::string> variations{};  ///< The names of the weights that follow the fields.
  bool header = true;
  std::optional<int> precision{};  ///< Without it a table has three decimals.

  bool has(std::string_view name) const { return std::ranges::count(fields, name, &Field::name) > 0; }

  /// Significant ones.
  int digits() const { return precision.value_or(10); }
};

inline std::string variation_column(const std::string& name) { return "weight:" + name; }

}  // namespace flavjet
