#include "select/leptons.hpp"

#include <numeric>

#include "event/angles.hpp"
#include "random_events.hpp"

namespace flavjet {
namespace {

struct ListedMomenta : Momenta {
  StatedMomentum of(std::size_t entry, bool /*with_mass*/) const override { return {all[entry], 0}; }
  std::int64_t line_of(std::size_t /*entry*/) const override { return 1; }

  std::vector<FourMomentum> all;
};

TEST(Dressing, GivesEachPhotonToTheLeptonThatTryingThemAllDoes) {
  constexpr int lepton_count = 40;
  for (unsigned seed = 0; seed < 48; ++seed) {
    const auto momenta = std::make_shared<ListedMomenta>();
    std::vector<FourMomentum>& all = momenta->all;
    all = with_extremes(random_event(seed, 300), 2 * seed).momenta;
    std::ranges::shuffle(all, std::mt19937(seed));
    all[5] = all[1];  // A tie.
    all[seed % 8 == 1 ? 7 : 100] = {0, 0, 0, 1};
    Record record{.entries = {}, .kind = Record::Kind::list, .momenta = momenta};
    for (int i = 0; i < std::ssize(all); ++i) record.entries.push_back({i < lepton_count ? 13 : 22, 1});
    const bool by_angle = seed % 2 == 1;
    const double radius = std::array{0.1, 0.7, 5.0}[seed % 3];

    std::vector<std::vector<int>> expected(lepton_count);
    for (int i = 0; i < std::ssize(all); ++i) {
      const auto distance = [&](const FourMomentum& p) { return (by_angle ? angle_between : delta_r)(p, all[i]); };
      const auto nearest = std::ranges::min_element(all.begin(), all.begin() + lepton_count, {}, distance);
      if (i < lepton_count || distance(*nearest) < radius)
        expected[i < lepton_count ? i : nearest - all.begin()].push_back(i);
    }
    const Selection selection;
    DecayGraph graph(record, selection);
    std::vector<std::size_t> finals(all.size());
    std::iota(finals.begin(), finals.end(), 0);
    std::vector<std::vector<int>> found(lepton_count);
    for (const DressedLepton& lepton : dressed_leptons(graph, finals, radius, by_angle))
      found[lepton.entries.front()] = lepton.entries;
    ASSERT_EQ(found, expected) << seed;
  }
}

}  // namespace
}  // namespace flavjet
