#include "histogram/spec.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cctype>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "event/flavour.hpp"
#include "histogram/bins.hpp"

namespace flavjet {

namespace {

class SpecParser {
 public:
  SpecParser(std::string_view text, std::size_t leptons) : text_(text), leptons_(leptons) {}

  HistogramSpec parse() {
    read_observable();
    expect('(', "'(' after the observable");
    spec_.arguments.push_back(read_argument());
    const bool takes_two = spec_.observable->takes == Observable::Takes::two_objects;
    if (takes_two) {
      expect(',', fmt::format("',' and a second object, as in {}(j1,j2)", spec_.observable->name));
      spec_.arguments.push_back(read_argument());
    }
    expect(')',
           fmt::format("')', since {} takes {}", spec_.observable->name, takes_two ? "two objects" : "one argument"));
    if (peek() != ':') {
      if (read_word() != "if") fail("expected ': BINS', or 'if OBJECT: BINS'");
      spec_.condition = read_object();
    }
    spec_.name = trim(text_.substr(0, at_));
    expect(':', "': BINS'");
    peek();
    spec_.edges = parse_edges(text_.substr(at_));
    if (spec_.edges.empty()) fail(fmt::format("the bins must be {}", edge_forms));
    return spec_;
  }

 private:
  char peek() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
    mark_ = at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  std::string_view read_word() {
    peek();
    while (at_ < text_.size() && std::isalnum(static_cast<unsigned char>(text_[at_])) != 0) ++at_;
    return text_.substr(mark_, at_ - mark_);
  }

  void expect(char sign, const std::string& what) {
    if (peek() != sign) fail("expected " + what);
    ++at_;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw UsageError(fmt::format("--hist: {}\n  {}\n  {:>{}}", cause, printable(text_), '^',
                                 character_count(printable(text_.substr(0, mark_))) + 1));
  }

  void read_observable() {
    const std::string_view word = read_word();
    std::vector<std::string> names;
    for (const Observable& observable : observable_table()) {
      if (observable.name == word) spec_.observable = &observable;
      names.push_back(observable.name);
    }
    if (spec_.observable == nullptr)
      fail(fmt::format("the observable must be {}.{}", list_choices(names), suggest(word, names)));
  }

  Object read_argument() {
    if (spec_.observable->takes == Observable::Takes::one_jet) {
      const Term term = read_term(false);
      if (peek() == '+') fail(fmt::format("{} looks inside one jet, and takes no sum", spec_.observable->name));
      return {term};
    }
    if (spec_.observable->takes != Observable::Takes::a_class) return read_object(true);
    const Term term = read_term();
    if (term.rank != Term::each)
      fail(fmt::format("{} takes a class of jets: j, g, d, u, s, c, b, t, bb or cc", spec_.observable->name));
    return {term};
  }

  Object read_object(bool fills = false) {
    Object object;
    do {
      if (!object.empty()) ++at_;
      object.push_back(read_term());
      if (fills && object.back().rank == Term::each && ++classes_ > 1)
        fail("only one object may stand for each jet in turn; number the others, as in b1");
    } while (peek() == '+');
    return object;
  }

  Term read_term(bool may_be_no_jet = true) {
    std::string_view word = read_word();
    const bool in_both_prongs = word.starts_with("bb") || word.starts_with("cc");
    if (in_both_prongs) word.remove_prefix(1);
    const char letter = word.empty() ? ' ' : word[0];
    const bool numbered = word.size() > 1 && word.find_first_not_of("0123456789", 1) == absent;
    const auto rank = static_cast<std::size_t>(numbered ? to_integer(word.substr(1)).value_or(0) : 0);
    const bool is_jet = letter == 'j' || letter == 'g' || quark_of_letter(letter);
    if (is_jet && (word.size() == 1 || rank > 0)) return {letter, rank, in_both_prongs};
    if (word != "V" && word != "l1" && word != "l2") {
      fail(
          "an object is j1, j2, ... for a jet; b1, c2, g1, ... for one with the flavour d, u, s, c, b or t, or with "
          "none (g); bb1, cc1, ... for one with that flavour in both prongs; j, b, g, ... for each in turn; l1, l2 or "
          "V; or a sum such as V+b1");
    }
    if (!may_be_no_jet) fail(fmt::format("{} looks inside a jet, and {} is none", spec_.observable->name, word));
    if (leptons_ == 0) fail(fmt::format("{} needs --select z or --select w", word));
    if (rank > leptons_) fail("a W has only the lepton l1");
    return {letter, std::max<std::size_t>(rank, 1)};
  }

  std::string_view text_;
  std::size_t leptons_;
  std::size_t at_ = 0;
  std::size_t mark_ = 0;  ///< Where the last word or sign begins.
  int classes_ = 0;
  HistogramSpec spec_;
};

template <class Test>
bool any_term(const HistogramSpec& spec, Test test) {
  const auto has_one = [&](const Object& object) { return std::ranges::any_of(object, test); };
  return has_one(spec.condition) || std::ranges::any_of(spec.arguments, has_one);
}

}  // namespace

HistogramSpec HistogramSpec::parse(std::string_view text, std::size_t leptons) {
  return SpecParser(text, leptons).parse();
}

bool HistogramSpec::needs(char letter) const {
  return any_term(*this, [letter](const Term& term) { return term.letter == letter; });
}

bool HistogramSpec::needs_prongs() const { return any_term(*this, &Term::in_both_prongs); }

std::string HistogramSpec::axis_label() const {
  const std::size_t open = name.find('(');
  return fmt::format("{}{}{}", observable->symbol, name.substr(open, name.find(')') + 1 - open),
                     observable->in_gev ? " [GeV]" : "");
}

}  // namespace flavjet
