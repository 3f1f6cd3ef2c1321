#pragma once

#include <array>
#include <span>
#include <vector>

#include "cluster/pseudojet.hpp"

namespace flavjet {

/// Lower bounds on the beam hardness B at some pseudojets, kept as running sums.
///
/// B is the smaller of a sum that falls with y and one that rises, so one bound serves a whole range of rapidity. Most
/// pseudojets wait in that range. The outermost are watched: each has a tight bound, and costs a few products a step.
class BeamFloors {
 public:
  /// The set never holds more than `particle_count`, and the indices stay below twice that.
  explicit BeamFloors(std::size_t particle_count);

  /// These two change the set that B sums over.
  void add(Index i, double h, double y);
  void remove(Index i);

  /// Keeps a bound for i until it is removed. i must be in the set.
  void follow(Index i);

  /// The bounds below take in the changes to the set only now.
  void update();

  std::span<const Index> watched() const { return std::span(watched_.indices).subspan(1); }
  double at_least(Index watched) const;

  double all_at_least() const { return least_ - slack_; }
  double waiting_at_least() const { return at_least(the_range_); }
  bool any_waiting() const { return waiting_.size() > 0; }

  /// Raises waiting_at_least(). Costs O(N).
  void watch_outermost();

 private:
  /// An array for each field, with a vector's width of padding after the last row.
  template <std::size_t field_count>
  struct Table {
    using Row = std::array<double, field_count>;
    Table(std::size_t particle_count, const Row& padding_row);
    Row row_of(Index i) const;
    void add(Index i, const Row& row);
    void remove(Index i);
    bool holds(Index i) const { return position_of[i] >= 0; }
    std::size_t size() const { return indices.size(); }

    Row padding;
    std::vector<int> position_of;
    std::vector<Index> indices;
    std::array<std::vector<double>, field_count> fields;
  };

  /// A row of `watched_` for the rapidities from log(up) to −log(down).
  std::array<double, 4> sums_between(double up, double down) const;
  void watch(Index i);

  Index the_range_;                             ///< Stands in the first row of `watched_` for all that wait.
  Table<3> terms_;                              ///< h, e^y and e^−y.
  Table<1> waiting_;                            ///< e^y.
  Table<4> watched_;                            ///< e^y, e^−y, and the forward and the backward sum.
  std::vector<std::array<double, 3>> changes_;  ///< Terms that the sums still lack.
  double least_ = -infinity;
  double slack_ = 0;  ///< Far more than the sums can have gained by rounding.
};

}  // namespace flavjet
