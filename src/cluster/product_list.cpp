#include "cluster/product_list.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "cluster/lanes.hpp"

namespace flavjet {
namespace {

/// More than rounding to floats can add to a term, in parts of it.
constexpr double float_margin = 3e-6;

/// A key is a floor's bits with the sign flipped, and with an index in place of the last ones. So keys compare as
/// floors do, but for the negative ones, which all mean 0.
using Key = std::uint32_t;
constexpr Key sign = 1U << 31U;
constexpr Key index_bits = 2 * ProductList::most - 1;

Key key_of(float floor) { return std::bit_cast<Key>(floor) | sign; }
float floor_of(Key key) { return std::bit_cast<float>(std::max(key & ~index_bits, sign) ^ sign); }
Index index_of(Key key) { return static_cast<Index>(key & index_bits); }

/// Moving points together keeps a floor true.
double within(double most, double value) { return std::min(std::max(value, -most), most); }

}  // namespace

ProductList::ProductList(const std::vector<Pseudojet<FourMomentum>>& particles, double omega)
    : pseudojets_(particles),
      particle_count_(static_cast<Index>(particles.size())),
      count_(particle_count_),
      omega_(omega),
      quartic_(static_cast<float>(std::min(square(omega) / 12, 1.0))),
      slack_(2 * float_margin * (1 + 3 / square(omega))),
      members_(2 * particles.size()),
      blocks_((particles.size() + width - 1) / width) {
  // Ω² = (e^ωΔy + e^−ωΔy − 2)/ω² + 2 − 2 cos Δφ.
  const double per_omega2 = 1 / square(omega);
  const auto of_rapidity = static_cast<float>(per_omega2 * (1 - float_margin));
  const auto of_h = static_cast<float>(2 - 2 * per_omega2 - float_margin * (1 + per_omega2));
  factors_ = {of_rapidity, of_rapidity, of_h, -2, -2};

  // Sorts by counting, in sixteenths of a unit of rapidity.
  std::array<int, 256> next{};
  const auto step_of = [&](Index i) { return static_cast<int>(128 + within(127, 16 * particles[i].y())); };
  for (Index i = 0; i < count_; ++i) ++next[members_[i].slot = step_of(i)];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0);
  for (Index i = 0; i < count_; ++i) members_[i].slot = next[members_[i].slot]++;
}

void ProductList::put(Index i, const PairMask& mask) {
  // So that floats hold every product.
  constexpr double most_exponent = 20;
  const Pseudojet<FourMomentum>& jet = pseudojets_[i];
  const double fits = jet.h > 1e-9 && jet.h < 1e7 ? 1 : 0;
  const auto h = static_cast<float>(fits * jet.h);
  const float rise = std::exp(static_cast<float>(within(most_exponent, omega_ * jet.y())));
  Member& member = members_[i];
  member.wants = mask.wants;
  member.h_for_slack = h > 0 && std::abs(omega_ * jet.y()) < most_exponent ? h : std::numeric_limits<float>::infinity();
  Block& block = blocks_[member.slot / width];
  const auto set = [&block, lane = member.slot % width](std::size_t field, auto value) {
    block.fields[field][lane] = std::bit_cast<std::uint32_t>(value);
  };
  set(Field::rising, h * rise);
  set(Field::falling, h / rise);
  set(Field::h, h);
  set(Field::px, static_cast<float>(fits * jet.p.px));
  set(Field::py, static_cast<float>(fits * jet.p.py));
  set(Field::y, static_cast<float>(within(16, jet.y())));
  set(Field::offers, mask.offers);
  set(Field::tag, sign | i);
}

void ProductList::add(Index sum, const PairMask& mask) {
  // It is nearer to the harder part, but may still stick out of that one's block.
  const bool second_is_harder = number(Field::h, last_holes_[0]) < number(Field::h, last_holes_[1]);
  const unsigned slot = members_[sum].slot = last_holes_[second_is_harder ? 1 : 0];
  put(sum, mask);
  ++count_;
  softest_ = std::min(softest_, number(Field::h, slot));
  const float y = number(Field::y, slot);
  const auto next_edge = edges_.begin() + slot / width + 1;
  for (auto edge = next_edge; edge != edges_.end() && edge->highest_before < y; ++edge) edge->highest_before = y;
  for (auto edge = next_edge; edge != edges_.begin() && (--edge)->lowest_after > y;) edge->lowest_after = y;
  if (count_ + 2 * width < 0.7 * width * static_cast<double>(blocks_.size())) close_holes();
  if (count_ < count_at_softest_ - count_ / 16) find_softest();
}

void ProductList::close_holes() {
  std::array<unsigned, most> filled;
  unsigned count = 0;
  for (unsigned slot = 0; slot < width * blocks_.size(); ++slot) {
    filled[count] = slot;
    count += at(Field::offers, slot) != 0 ? 1 : 0;
  }
  for (unsigned slot = 0; slot < count; ++slot) {
    const unsigned from = filled[slot];
    for (std::size_t field = 0; field < Field::count; ++field) at(field, slot) = at(field, from);
    members_[index_of(at(Field::tag, slot))].slot = static_cast<int>(slot);
  }
  blocks_.resize((count + width - 1) / width);
  for (unsigned slot = count; slot % width != 0; ++slot) at(Field::offers, slot) = 0;
  find_edges();
}

/// While there are no holes.
void ProductList::find_edges() {
  constexpr float far = 1e4F;
  Edge reached{-far, far};
  edges_.assign(blocks_.size() + 1, reached);
  for (unsigned slot = 0, back = count_; back-- > 0; ++slot) {
    reached = {std::max(reached.highest_before, number(Field::y, slot)),
               std::min(reached.lowest_after, number(Field::y, back))};
    edges_[slot / width + 1].highest_before = reached.highest_before;
    edges_[back / width].lowest_after = reached.lowest_after;
  }
  first_reach_ = 1 + static_cast<int>(std::sqrt(count_) / 8);
  find_softest();
}

void ProductList::find_softest() {
  count_at_softest_ = count_;
  softest_ = vectorised([&]<class Lanes>(Lanes) FLAVJET_INLINED {
    using Floats = typename Lanes::Floats;
    Floats least = std::numeric_limits<float>::max() - Floats{};
    for (const Block& block : blocks_) {
      for (unsigned lane = 0; lane < width; lane += lanes::width<Floats>) {
        Floats h;
        typename Lanes::Ints offers;
        lanes::load(h, &block.fields[Field::h][lane]);
        lanes::load(offers, &block.fields[Field::offers][lane]);
        lanes::lower(least, offers != 0 ? h : least);
      }
    }
    lanes::spread_least(least);
    return least[0];
  });
}

/// Long enough that even the lightest pair beyond it is at the `wanted` distance.
inline ProductList::Stretch ProductList::stretch_around(Index i, float wanted) const {
  const unsigned slot = members_[i].slot;
  const float h = number(Field::h, slot);
  const float y = number(Field::y, slot);
  const int is_sum = i < particle_count_ ? 0 : 1;
  const float lightest = 0.9999F * h * std::array{h, softest_}[is_sum];  // A branch would be mispredicted.
  const int own = static_cast<int>(slot / width);
  const int all = static_cast<int>(blocks_.size());
  for (int reach = first_reach_ + 2 * is_sum;; reach += 5) {
    const int begin = std::max(own - reach, 0);
    const int end = std::min(own + reach + 1, all);
    const float gap = std::min(y - edges_[begin].highest_before, edges_[end].lowest_after - y) - 1e-5F;
    const float dy2 = gap * (gap + std::abs(gap)) / 2;
    const float beyond = lightest * dy2 * (1 + quartic_ * dy2);
    if (beyond >= wanted || reach >= all) return {begin, end, beyond};
  }
}

/// Calls visit(keys) for each vector. Those that i does not answer for get the largest.
template <class Lanes, class Visit>
inline void ProductList::scan(Index i, const Stretch& stretch, Visit visit) const {
  using Floats = typename Lanes::Floats;
  using Keys = typename Lanes::Unsigneds;
  const unsigned slot = members_[i].slot;
  const std::uint32_t wants = members_[i].wants;
  const float least_h = std::array{0.0F, number(Field::h, slot)}[i < particle_count_ ? 1 : 0];
  std::array<float, term_count> own{};
  for (std::size_t term = 0; term < term_count; ++term) own[term] = factors_[term] * number(term, slot);
  std::swap(own[Field::rising], own[Field::falling]);
  for (const Block& block : std::span(blocks_.data() + stretch.begin, blocks_.data() + stretch.end)) {
    for (unsigned lane = 0; lane < width; lane += lanes::width<Keys>) {
      std::array<Floats, term_count> other;
      Keys offers;
      Keys tag;
      for (std::size_t term = 0; term < term_count; ++term) lanes::load(other[term], &block.fields[term][lane]);
      lanes::load(offers, &block.fields[Field::offers][lane]);
      lanes::load(tag, &block.fields[Field::tag][lane]);
      const Floats floor =
          other[0] * own[0] + other[1] * own[1] + (other[2] * own[2] + other[3] * own[3]) + other[4] * own[4];
      const auto excluded = ((offers & wants) == 0) | (other[Field::h] < least_h) | (tag == (sign | i));
      visit(((reinterpret_cast<Keys>(floor) & ~index_bits) ^ tag) | reinterpret_cast<Keys>(excluded));
    }
  }
}

void ProductList::guess(Index i, double expected, Guess& found) const {
  vectorised([&found, this, i, expected]<class Lanes>(Lanes) FLAVJET_INLINED {
    using Keys = typename Lanes::Unsigneds;
    const Stretch stretch = stretch_around(i, static_cast<float>(4 * std::min(expected, 1e30)));
    Keys least = ~Keys{};
    Keys second = least;
    scan<Lanes>(i, stretch, [&](const Keys& keys) FLAVJET_INLINED {
      Keys loser = keys;
      lanes::raise(loser, least);
      lanes::lower(second, loser);
      lanes::lower(least, keys);
    });
    Keys first = least;
    lanes::spread_least(first);
    second = least == first ? second : least;
    lanes::spread_least(second);
    const Key beyond = key_of(stretch.beyond) & ~index_bits;
    found.index = index_of(first[0]) | (first[0] < beyond ? 0 : nobody);
    found.floor = floor_of(std::min(+first[0], beyond));
    found.others = floor_of(std::min(+second[0], beyond));
  });
}

std::vector<Index> ProductList::all_within(Index i, double limit) const {
  std::vector<Index> found;
  const Key last = key_of(static_cast<float>(std::min(limit, 1e38))) | index_bits;
  scan<NarrowLanes>(i, {0, static_cast<int>(blocks_.size())}, [&](const NarrowLanes::Unsigneds& keys) {
    for (unsigned left = lanes::bits_of(keys <= last); left != 0; left &= left - 1)
      found.push_back(index_of(keys[std::countr_zero(left)]));
  });
  return found;
}

}  // namespace flavjet
