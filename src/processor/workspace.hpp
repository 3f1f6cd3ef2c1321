#pragma once

#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "algorithms/jets.hpp"
#include "shapes/trees.hpp"

namespace flavjet {

template <class P>
using BaseHistory = std::pair<JetDefinition, const History<P>*>;

/// Owns all that the algorithms make of one event. It lasts until clear(), and its memory then serves the next event.
template <class P>
class Workspace {
 public:
  Workspace& clear() {
    std::apply([](auto&... shelf) { ((shelf.used = 0), ...); }, shelves_);
    trees_.clear();
    return *this;
  }

  /// An empty one, with room for so many items.
  template <class Item>
  std::vector<Item>& list(std::size_t room) {
    auto& items = next<std::vector<Item>>();
    items.clear();
    items.reserve(room);
    return items;
  }

  /// One of so many items, which the caller must overwrite.
  template <class Item>
  std::vector<Item>& stale_list(std::size_t size) {
    auto& items = next<std::vector<Item>>();
    items.resize(size);
    return items;
  }

  /// One that holds only the particles.
  History<P>& history(const std::vector<Pseudojet<P>>& particles) {
    auto& history = next<History<P>>();
    history.begin_with(particles);
    return history;
  }

  /// All who ask for those of one history share them.
  Trees<P>& trees(const History<P>& history, Base base, const ClusteringSetup& setup) {
    for (const auto& trees : trees_) {
      if (&trees->history() == &history) return *trees;
    }
    return *trees_.emplace_back(std::make_unique<Trees<P>>(history, base, Geometry(setup.collider), setup.engine));
  }

 private:
  template <class T>
  struct Shelf {
    std::vector<std::unique_ptr<T>> all;
    std::size_t used = 0;
  };
  template <class... Items>
  using Shelves = std::tuple<Shelf<History<P>>, Shelf<std::vector<Items>>...>;

  template <class T>
  T& next() {
    auto& [all, used] = std::get<Shelf<T>>(shelves_);
    if (used == all.size()) all.push_back(std::make_unique<T>());
    return *all[used++];
  }

  Shelves<Index, Flavour, P, Pseudojet<P>, BaseHistory<P>, Jets<P>> shelves_;
  std::vector<std::unique_ptr<Trees<P>>> trees_;
};

}  // namespace flavjet
