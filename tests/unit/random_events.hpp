#pragma once

#include <gtest/gtest.h>

#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "algorithms/spec.hpp"
#include "cluster/tile_scan.hpp"
#include "crosscheck/fastjet_adapter.hpp"
#include "momenta.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

struct TestEvent {
  void add(const FourMomentum& p, int pdg) {
    momenta.push_back(p);
    codes.push_back(pdg);
    flavours.push_back(flavour_of(pdg));
  }

  std::vector<FourMomentum> momenta;
  std::vector<int> codes;
  std::vector<Flavour> flavours;
};

/// Clumps of particles over a soft background, some massive, with b, c and diquark flavour in the given share.
inline TestEvent random_event(unsigned seed, int size, double flavoured_share = 0.4) {
  std::mt19937_64 engine(seed);
  const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(engine); };
  const std::vector<int> codes{5, -5, 5, -5, 4, -4, 5503, -5401};
  TestEvent event;
  double y = 0;
  double phi = 0;
  for (int i = 0; i < size; ++i) {
    if (i == 0 || uniform(0, 1) < 0.3) {
      y = uniform(-1, 1) * (uniform(0, 1) < 0.1 ? 10 : 3);
      phi = uniform(0, two_pi);
    }
    const FourMomentum p = from_pt_y_phi(std::exp(uniform(-3, 5.5)), y + uniform(-0.4, 0.4), phi + uniform(-0.4, 0.4),
                                         i % 3 == 0 ? 0.5 : 0);
    event.add(p, uniform(0, 1) < flavoured_share ? codes[engine() % codes.size()] : gluon_code);
  }
  return event;
}

/// An even soft background with a few hard particles, as in a collision of heavy ions.
inline TestEvent crowded_event(unsigned seed, int size, double most_rapidity, double flavoured_share = 0) {
  std::mt19937_64 engine(seed);
  const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(engine); };
  TestEvent event;
  for (int i = 0; i < size; ++i) {
    const double pt = 0.3 / std::pow(uniform(1e-6, 1), 0.7);
    const double y = uniform(-most_rapidity, most_rapidity);
    const FourMomentum p = from_pt_y_phi(pt, y, uniform(0, two_pi), i % 3 == 0 ? 0.5 : 0);
    event.add(p, uniform(0, 1) < flavoured_share ? 5 - 10 * (i % 2) : gluon_code);
  }
  return event;
}

/// Those in which anti-kt starts.
inline Tiles tiles_of(const TestEvent& event, const ClusteringSetup& setup) {
  const Geometry geometry(setup.collider);
  std::vector<Index> members(event.momenta.size());
  std::iota(members.begin(), members.end(), 0);
  const auto point_of = [&](Index i) {
    const auto particle = geometry.pseudojet(event.momenta[i]);
    return tile_scan::point(particle, geometry, {1 / square(particle.h)});
  };
  const double radius = std::sqrt(geometry.rho2(setup.radius));
  return {members, 2 * members.size(), point_of, radius, setup.collider, Tiles::Fields::for_kt};
}

/// Moves some particles to tiny angles, far rapidities or the beam, and scales the momenta by up to 1e±40.
inline TestEvent with_extremes(TestEvent event, unsigned seed) {
  std::mt19937_64 engine(seed);
  const auto ten_to = [&](double low, double high) {
    return std::pow(10, std::uniform_real_distribution(low, high)(engine));
  };
  const double scale = seed % 2 == 0 ? 1 : ten_to(-40, 40);
  FourMomentum last = event.momenta.back();
  for (FourMomentum& p : event.momenta) {
    switch (engine() % 8) {
      case 0: p = from_pt_y_phi(p.pt(), last.rapidity() + ten_to(-9, -3), last.phi() + ten_to(-9, -3)); break;
      case 1: p = from_pt_y_phi(p.pt() * ten_to(-9, -6), std::copysign(15 + ten_to(-1, 0.5), p.pz), p.phi()); break;
      case 2: p = ten_to(-12, 8) * p; break;
      default: last = p;
    }
  }
  if (seed % 4 == 0) event.momenta.front() = {0, 0, 30, 30};
  for (FourMomentum& p : event.momenta) p = scale * p;
  return event;
}

/// A finder with all that it refers to.
struct TestFinder {
  TestFinder(TestEvent own_event, const ClusteringSetup& own_setup) : event(std::move(own_event)), setup(own_setup) {}

  TestEvent event;
  ClusteringSetup setup;
  Workspace<FourMomentum> workspace;
  JetFinder<FourMomentum> finder{workspace, setup, event.momenta, event.flavours};
};

struct TestJet {
  FourMomentum p;
  Flavour flavour;
  std::vector<Index> constituents;

  friend bool operator==(const TestJet&, const TestJet&) = default;
  friend void PrintTo(const TestJet& jet, std::ostream* out) {
    *out << label(jet.flavour) << " with pt " << jet.p.pt() << " and " << jet.constituents.size() << " particles";
  }
};

inline std::vector<TestJet> jets_of(const TestEvent& event, const std::string& spec, const ClusteringSetup& setup) {
  TestFinder test(event, setup);
  const auto jets = test.finder.find(parse_algorithm(spec, setup));
  const auto constituents = jets.constituents();
  std::vector<TestJet> list;
  for (std::size_t i = 0; i < jets.size(); ++i) list.push_back({jets.momentum(i), jets.flavour(i), constituents[i]});
  return list;
}

/// Each collider, with a small and a large radius, by turns.
inline ClusteringSetup setup_for(unsigned seed, double cut = 5) {
  ClusteringSetup setup{.collider = seed % 3 == 2 ? Collider::ee : Collider::pp, .radius = seed % 2 == 0 ? 0.4 : 1.3};
  setup.cuts.on_hardness(setup.collider) = cut;
  setup.recombine_with_fastjet = recombine_with_fastjet;
  return setup;
}

/// Each of the table but the tags, which need a record; and then those keys that take other paths.
inline const std::vector<std::string> every_kind_of_algorithm = [] {
  std::vector<std::string> specs;
  for (const AlgorithmInfo& info : algorithm_table()) {
    if (info.tag == nullptr) specs.push_back(info.name);
  }
  specs.insert(specs.end(), {"ifn:base=ca:alpha=1", "ifn:scheme=mod2", "ifn:tree=ca", "flavkt:alpha=0.7:scheme=mod2",
                             "flavkt:omega=0", "cmp:a=2:scheme=mod2", "cmp:fix=none", "cmp:fix=fjcontrib:ptmax=fixed",
                             "ghs:alpha=0.5:omega=0", "ghs:alpha=2:omega=1:scheme=mod2", "ghs1:rcut=0.3:omega=1",
                             "sdf:beta=1:base=ca"});
  return specs;
}();

}  // namespace flavjet
