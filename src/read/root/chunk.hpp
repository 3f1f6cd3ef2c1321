#pragma once

#include <string_view>

#include "arrays/particle_arrays.hpp"
#include "read/event_text.hpp"
#include "read/hepmc/merging_weights.hpp"

namespace flavjet {

/// Some entries of a ROOT tree in a row, as arrays. Beside those of the particles there may be:
///
/// - for each entry `number`, `weight` (the nominal one), `trials` and `gev_per_unit`;
/// - `weights` and `weights_offsets`, with `weight_names`, each of which ends with a NUL;
/// - `cross_section` and `cross_section_offsets`, the text of HepMC3's GenCrossSection;
/// - `groups`, which is "declared" or "by number";
/// - `warning`, a line for each thing that is doubtful about the file.
struct RootChunk : Preamble {
  /// `blocks` hold the arrays' bytes. Throws FileError.
  RootChunk(const NamedArrays& arrays, std::vector<Block> blocks, std::int64_t first_entry);

  std::size_t size() const { return particles.event_count(); }
  std::vector<double> weights_of(std::size_t event) const;
  std::string_view cross_section_of(std::size_t event) const;

  std::vector<Block> blocks;
  std::int64_t first_entry;
  ParticleArrays particles;
  std::span<const std::int64_t> number;
  std::span<const double> weight;
  std::span<const double> trials;
  std::span<const double> gev_per_unit;
  GroupMark::Kind groups = GroupMark::Kind::none;
  std::vector<Warning> warnings;
  std::vector<std::string> weight_names;
  std::optional<MergingWeights> merging;
  std::optional<double> merging_factor;  ///< From the file's first entry that shows it.
  std::int64_t first_with_factor = 0;

 private:
  std::span<const std::int64_t> weights_offsets_;
  std::span<const double> weights_;
  std::span<const std::int64_t> cross_section_offsets_;
  std::string_view cross_sections_;
};

}  // namespace flavjet
