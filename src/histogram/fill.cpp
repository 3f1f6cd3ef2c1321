#include "histogram/fill.hpp"

#include <algorithm>

#include "shapes/open_jet.hpp"

namespace flavjet {

namespace {

bool is_in_class(const LabelledJet& jet, const Term& term) {
  const auto quark = quark_of_letter(term.letter);
  if (!quark) return term.letter == 'j' || (term.letter == 'g' && jet.flavour.none());
  if (!term.in_both_prongs) return jet.flavour[*quark] != 0;
  const auto has_it = [&](const Branch& prong) { return prong.flavour && (*prong.flavour)[*quark] != 0; };
  const Splitting* prongs = jet.inside->prongs();
  return prongs != nullptr && has_it(prongs->harder) && has_it(prongs->softer);
}

/// Finds the objects of one event.
class Objects {
 public:
  Objects(const std::vector<LabelledJet>& jets, const std::optional<Boson>& boson) : jets_(jets), boson_(boson) {}

  std::vector<const FourMomentum*> of_class(const Term& term) const {
    std::vector<const FourMomentum*> found;
    if (boson_ && term.letter == 'V') found.push_back(&boson_->p);
    if (boson_ && term.letter == 'l') {
      for (const FourMomentum& lepton : boson_->leptons) found.push_back(&lepton);
    }
    for (const LabelledJet& jet : jets_) {
      if (is_in_class(jet, term)) found.push_back(&jet.p);
    }
    return found;
  }

  /// Null if the event lacks it. A class gives its first.
  const FourMomentum* find(const Term& term) const {
    const auto all = of_class(term);
    const std::size_t rank = std::max<std::size_t>(term.rank, 1);
    return rank <= all.size() ? all[rank - 1] : nullptr;
  }

  /// Of the jet that a term names, or of each in its class. A jet with no value gives none.
  std::vector<double> shapes(const Shape& shape, const Term& term) const {
    std::vector<double> values;
    std::size_t rank = 0;
    for (const LabelledJet& jet : jets_) {
      if (!is_in_class(jet, term) || (++rank != term.rank && term.rank != Term::each)) continue;
      if (const auto value = shape.value(*jet.inside)) values.push_back(*value);
    }
    return values;
  }

 private:
  const std::vector<LabelledJet>& jets_;
  const std::optional<Boson>& boson_;
};

std::vector<double> values_of(const HistogramSpec& spec, const Objects& objects) {
  if (!std::ranges::all_of(spec.condition, [&](const Term& term) { return objects.find(term) != nullptr; })) return {};
  if (const Shape* shape = spec.observable->shape) return objects.shapes(*shape, spec.arguments[0][0]);
  std::vector<FourMomentum> sums;
  if (spec.observable->takes == Observable::Takes::a_class) {
    for (const FourMomentum* jet : objects.of_class(spec.arguments[0][0])) sums.push_back(*jet);
    return {spec.observable->value(sums)};
  }

  std::vector<const FourMomentum*> named;
  std::optional<std::pair<std::size_t, Term>> in_turn;  // Which argument has a class, and which.
  for (const Object& argument : spec.arguments) {
    sums.emplace_back();
    for (const Term& term : argument) {
      if (term.rank == Term::each) {
        in_turn = {sums.size() - 1, term};
        continue;
      }
      if (named.emplace_back(objects.find(term)) == nullptr) return {};
      sums.back() = sums.back() + *named.back();
    }
  }
  if (!in_turn) return {spec.observable->value(sums)};

  std::vector<double> values;
  const FourMomentum rest = sums[in_turn->first];
  for (const FourMomentum* jet : objects.of_class(in_turn->second)) {
    if (std::ranges::count(named, jet) > 0) continue;  // No jet pairs with itself.
    sums[in_turn->first] = rest + *jet;
    values.push_back(spec.observable->value(sums));
  }
  return values;
}

}  // namespace

void add_fills(const std::vector<HistogramSpec>& histograms, std::uint32_t series, const std::vector<LabelledJet>& jets,
               const std::optional<Boson>& boson, std::vector<Fill>& fills) {
  const Objects objects(jets, boson);
  for (std::uint32_t histogram = 0; histogram < histograms.size(); ++histogram) {
    const std::vector<double>& edges = histograms[histogram].edges;
    for (const double x : values_of(histograms[histogram], objects)) {
      fills.push_back(
          {histogram, static_cast<std::uint32_t>(std::ranges::upper_bound(edges, x) - edges.begin()), series, x});
    }
  }
}

}  // namespace flavjet
