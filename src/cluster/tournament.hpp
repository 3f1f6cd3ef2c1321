#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "cluster/pseudojet.hpp"

namespace flavjet {

/// The smallest of N distances that change one at a time. A change costs log N steps with no branch to mispredict.
class Tournament {
 public:
  /// No distance may be negative: they are compared by their bits.
  explicit Tournament(const std::vector<double>& distances)
      : leaves_(std::bit_ceil(std::max<std::size_t>(distances.size(), 1))), nodes_(2 * leaves_) {
    for (std::size_t leaf = 0; leaf < distances.size(); ++leaf) nodes_[leaves_ + leaf] = entrant(leaf, distances[leaf]);
    for (std::size_t at = leaves_ - 1; at > 0; --at) nodes_[at] = better(nodes_[2 * at], nodes_[2 * at + 1]);
  }

  std::size_t winner() const { return nodes_[1].leaf; }
  double smallest() const { return std::bit_cast<double>(nodes_[1].bits); }

  void set(std::size_t leaf, double distance) {
    Node node = entrant(leaf, distance);
    Node* const nodes = nodes_.data();
    std::size_t at = leaves_ + leaf;
    for (; at > 1; at /= 2) {
      nodes[at] = node;
      node = better(node, nodes[at ^ 1U]);
    }
    nodes[at] = node;
  }

  /// Multiplies all the finite distances.
  void scale(double factor) {
    for (Node& node : nodes_) {
      const auto distance = std::bit_cast<double>(node.bits);
      node.bits = std::bit_cast<std::uint64_t>(distance < infinity ? factor * distance : infinity);
    }
  }

 private:
  struct Node {
    std::uint64_t bits = std::bit_cast<std::uint64_t>(infinity);
    std::uint64_t leaf = 0;
  };

  static Node entrant(std::size_t leaf, double distance) {
    return {std::bit_cast<std::uint64_t>(distance + 0.0), leaf};
  }

  static Node better(Node a, Node b) {
    const std::uint64_t take_b = 0 - static_cast<std::uint64_t>(b.bits < a.bits);
    return {std::min(a.bits, b.bits), a.leaf ^ ((a.leaf ^ b.leaf) & take_b)};
  }

  std::size_t leaves_;
  std::vector<Node> nodes_;
};

}  // namespace flavjet
