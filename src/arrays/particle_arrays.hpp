#pragma once

#include "arrays/momentum_arrays.hpp"

namespace flavjet {

/// The particles of many events, as flat arrays. Beside those of the momenta there is `pdg`, and there may be:
///
/// - `status`;
/// - `absent`, which is not 0 for a place that holds no particle;
/// - `mother`, an index in the event or −1;
/// - or `mothers`, such indices, of which each particle has those from `mothers_begin` to before `mothers_end`;
/// - or `production_vertex` and `end_vertex`, which number an event's vertices from 0, with −1 for none.
///
/// With links they are a generator's record, and without they are a list.
class ParticleArrays {
 public:
  explicit ParticleArrays(const NamedArrays& arrays);

  std::size_t event_count() const { return momenta_.event_count(); }
  std::size_t count_in(std::size_t event) const { return momenta_.count_in(event); }

  /// It refers to these arrays. `line` is what messages about it will carry. Throws InputError.
  Record record(std::size_t event, std::int64_t line) const;

 private:
  std::span<const std::int32_t> mothers_of(std::size_t i) const;
  void link_by_mothers(std::size_t first, Record& record) const;
  void link_by_vertices(std::size_t first, Record& record) const;

  MomentumArrays momenta_;
  bool has_statuses_;
  bool has_one_mother_;
  bool has_mothers_;
  bool has_vertices_;
  std::span<const std::int32_t> pdg_;
  std::span<const std::int32_t> status_;
  std::span<const std::uint8_t> absent_;
  std::span<const std::int32_t> mothers_;
  std::span<const std::int64_t> mothers_begin_;
  std::span<const std::int64_t> mothers_end_;
  std::span<const std::int32_t> production_vertex_;
  std::span<const std::int32_t> end_vertex_;
};

}  // namespace flavjet
