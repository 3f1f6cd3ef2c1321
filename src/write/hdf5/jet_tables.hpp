#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "write/hdf5/dataset.hpp"
#include "write/row_style.hpp"

namespace flavjet::hdf5 {

/// An algorithm's name as members have it: with '_' for all but letters and digits.
std::string member_suffix(std::string name);

/// The datasets `jets` and `particles`, for algorithms that have the same jets. Workers pack events, which are then
/// added in order.
class JetTables {
 public:
  /// The records of one event.
  struct Packed {
    std::string jets;
    std::string particles;
    std::vector<std::size_t> sizes;  ///< Each jet's constituents, of which some may be left out.
  };

  JetTables(File& file, const RowStyle& style, std::size_t max_particles);

  Packed pack(const ClusteredEvent& clustered) const;
  void add(const Packed& event, std::int64_t group);
  void finish();

  std::int64_t jet_count() const { return jet_count_; }

  /// The jets that lost their softest particles.
  std::int64_t cut_short() const { return cut_short_; }
  std::size_t largest_jet() const { return largest_jet_; }

 private:
  struct Column {
    const Field* field;
    std::size_t algorithm;
  };
  static std::vector<Column> columns_of(const RowStyle& style);
  Layout jet_layout(const RowStyle& style) const;

  std::size_t max_particles_;
  std::vector<ParticleField> particle_fields_;
  FieldList last_fields_;
  std::vector<Column> columns_;
  Layout layout_;  ///< Of the jets.
  std::size_t group_offset_ = layout_.offset_of("group");
  Dataset jets_;
  Dataset particles_;
  std::int64_t jet_count_ = 0;
  std::int64_t cut_short_ = 0;
  std::size_t largest_jet_ = 0;
};

}  // namespace flavjet::hdf5
