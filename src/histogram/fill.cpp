#include "histogram/fill.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "shapes/open_jet.hpp"

namespace flavjet {
namespace {

/// What an observable gives if the event lacks an object. It carries through a product, and fails every test.
constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

bool is_in_class(const LabelledJet& jet, const Term& term) {
  const auto quark = quark_of_letter(term.letter);
  if (!quark) return term.letter == 'j' || (term.letter == 'g' && jet.flavour.none());
  if (!term.in_both_prongs) return jet.flavour[*quark] != 0;
  const auto has_it = [&](const Branch& prong) { return prong.flavour && (*prong.flavour)[*quark] != 0; };
  const Splitting* prongs = jet.inside->prongs();
  return prongs != nullptr && has_it(prongs->harder) && has_it(prongs->softer);
}

/// Works out values in one event.
struct Evaluator {
  bool passes(const Test& test) const {
    // On its own, a class asks only that it has a jet.
    const auto exists = [this](Term term) {
      term.rank = std::max<std::size_t>(term.rank, 1);
      return momentum(term) != nullptr;
    };
    if (test.value.empty()) return std::ranges::all_of(test.object, exists);
    const double x = of(test.value);
    return std::isfinite(x) && (test.is_below ? x < test.bound : x > test.bound);
  }

  double of(const Value& value) const {
    double product = 1;
    for (const Factor& factor : value) product = factor.divides ? product / of(factor) : product * of(factor);
    return product;
  }

  double of(const Factor& factor) const {
    if (factor.observable == nullptr) return factor.number;
    const Observable& observable = *factor.observable;
    const Term& first = factor.arguments.front().front();
    const LabelledJet* const named = jet(first);
    switch (observable.takes) {
      case Observable::Takes::a_class: return observable.value(momenta_of_class(first));
      case Observable::Takes::one_jet:
        return named == nullptr ? no_value : observable.shape->value(*named->inside).value_or(no_value);
      case Observable::Takes::a_flavoured_jet:
        return named == nullptr ? no_value : std::copysign(1, named->flavour[quark_letters.find(first.letter)]);
      case Observable::Takes::a_lepton_or_boson: return charge(first);
      default: return of_sums(factor);
    }
  }

  double of_sums(const Factor& factor) const {
    std::array<FourMomentum, 2> sums{};
    std::optional<std::size_t> with_class;
    bool names_the_one_in_turn = false;
    for (std::size_t i = 0; i < factor.arguments.size(); ++i) {
      for (const Term& term : factor.arguments[i]) {
        if (term.rank == Term::each) {
          with_class = i;
          continue;
        }
        const FourMomentum* const p = momentum(term);
        if (p == nullptr) return no_value;
        sums[i] = sums[i] + *p;
        names_the_one_in_turn = names_the_one_in_turn || (in_turn != nullptr && p == &in_turn->p);
      }
    }
    if (with_class && (in_turn == nullptr || names_the_one_in_turn)) return no_value;  // No jet pairs with itself.
    if (with_class) sums[*with_class] = sums[*with_class] + in_turn->p;
    return factor.observable->value(sums);
  }

  /// These two are null if the event lacks it.
  const LabelledJet* jet(const Term& term) const {
    if (term.rank == Term::each) return in_turn;
    std::size_t rank = 0;
    const auto found = std::ranges::find_if(
        jets, [&](const LabelledJet& one) { return is_in_class(one, term) && ++rank == term.rank; });
    return found == jets.end() ? nullptr : &*found;
  }

  const FourMomentum* momentum(const Term& term) const {
    if (term.letter == 'V') return boson ? &boson->p : nullptr;
    if (term.letter == 'l')
      return boson && term.rank <= boson->leptons.size() ? &boson->leptons[term.rank - 1].p : nullptr;
    const LabelledJet* const found = jet(term);
    return found == nullptr ? nullptr : &found->p;
  }

  std::vector<FourMomentum> momenta_of_class(const Term& term) const {
    std::vector<FourMomentum> found;
    for (const LabelledJet& one : jets) {
      if (is_in_class(one, term)) found.push_back(one.p);
    }
    return found;
  }

  double charge(const Term& term) const {
    if (!boson || momentum(term) == nullptr) return no_value;
    double sum = 0;
    for (std::size_t i = 0; i < boson->leptons.size(); ++i) {
      if (term.letter == 'V' || term.rank == i + 1) sum += boson->leptons[i].pdg > 0 ? -1 : 1;
    }
    return sum;
  }

  const std::vector<LabelledJet>& jets;
  const std::optional<Boson>& boson;
  const LabelledJet* in_turn = nullptr;
};

}  // namespace

void add_fills(const std::vector<HistogramSpec>& histograms, std::uint32_t series, const std::vector<LabelledJet>& jets,
               const std::optional<Boson>& boson, std::vector<Fill>& fills) {
  for (std::uint32_t histogram = 0; histogram < histograms.size(); ++histogram) {
    const HistogramSpec& spec = histograms[histogram];
    const auto fill = [&](const LabelledJet* in_turn) {
      const Evaluator evaluator{jets, boson, in_turn};
      if (!std::ranges::all_of(spec.tests, [&](const Test& test) { return evaluator.passes(test); })) return;
      const double x = evaluator.of(spec.value);
      const double factor = evaluator.of(spec.times);
      if (!std::isfinite(x) || !std::isfinite(factor)) return;
      const std::size_t bin = std::ranges::upper_bound(spec.edges, x) - spec.edges.begin();
      for (const std::size_t into : {bin, spec.total_bin()})
        fills.push_back({histogram, static_cast<std::uint32_t>(into), series, x, factor});
    };
    if (!spec.in_turn) fill(nullptr);
    for (const LabelledJet& jet : jets) {
      if (spec.in_turn && is_in_class(jet, *spec.in_turn)) fill(&jet);
    }
  }
}

}  // namespace flavjet
