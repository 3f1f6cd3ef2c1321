#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "event/flavour.hpp"
#include "histogram/bins.hpp"
#include "histogram/spec.hpp"

namespace flavjet {
namespace {

class SpecParser {
 public:
  SpecParser(std::string_view text, std::size_t leptons) : text_(text), leptons_(leptons) {}

  HistogramSpec parse() {
    spec_.value = read_value();
    if (accept_word("if")) {
      do spec_.tests.push_back(read_test());
      while (accept_word("and"));
    }
    if (accept_word("times")) spec_.times = read_value();
    if (peek() != ':') {
      fail(!spec_.times.empty()  ? "expected '*', '/' or ': BINS'"
           : spec_.tests.empty() ? "expected '*', '/', 'if TEST', 'times VALUE' or ': BINS'"
                                 : "expected 'and TEST', 'times VALUE' or ': BINS'");
    }
    spec_.name = trim(text_.substr(0, at_++));
    peek();
    spec_.edges = parse_edges(text_.substr(at_));
    if (spec_.edges.empty()) fail(fmt::format("the bins must be {}", edge_forms));
    return spec_;
  }

 private:
  using Takes = Observable::Takes;

  char peek() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
    mark_ = at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool accept(char sign) {
    if (peek() != sign) return false;
    ++at_;
    return true;
  }

  void expect(char sign, const std::string& what) {
    if (!accept(sign)) fail("expected " + what);
  }

  std::string_view read_word() {
    peek();
    while (at_ < text_.size() && std::isalnum(static_cast<unsigned char>(text_[at_])) != 0) ++at_;
    return text_.substr(mark_, at_ - mark_);
  }

  bool accept_word(std::string_view word) {
    if (read_word() == word) return true;
    at_ = mark_;
    return false;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw UsageError(fmt::format("--hist: {}\n  {}\n  {:>{}}", cause, printable(text_), '^',
                                 character_count(printable(text_.substr(0, mark_))) + 1));
  }

  bool is_at_number() { return is_digit(peek()) || peek() == '.' || peek() == '-' || peek() == '+'; }

  double read_number() {
    peek();
    at_ = std::min(text_.find_first_not_of("0123456789.eE+-", at_), text_.size());
    const std::string_view word = text_.substr(mark_, at_ - mark_);
    if (word.starts_with('-') && word.find_first_of("0123456789") == absent)
      fail("expected a number; to change a sign, multiply by -1");
    // In a file, 1.5-100 is Fortran's 1.5e-100. Here it is a mistake.
    const bool has_stray_sign = word.find_first_of("+-", 1) < word.find_first_of("eE");
    const auto number = has_stray_sign ? std::nullopt : to_real(word);
    if (!number) fail("expected a number");
    return *number;
  }

  Value read_value() {
    Value value{read_factor()};
    while (peek() == '*' || peek() == '/') {
      const bool divides = text_[at_++] == '/';
      value.push_back(read_factor());
      value.back().divides = divides;
      if (divides && value.back().observable == nullptr && value.back().number == 0) fail("this divides by 0");
    }
    return value;
  }

  Test read_test() {
    const bool is_number = is_at_number();
    const std::size_t start = at_;
    read_word();
    const bool is_value = is_number || peek() == '(';
    at_ = start;
    if (!is_value) {
      Object object = read_sum();
      if (peek() == '<' || peek() == '>') fail("only a value can be compared, as in pt(b1) > 30");
      return {.object = std::move(object)};
    }
    Test test{.value = read_value(), .is_below = peek() == '<'};
    if (!accept('<')) expect('>', "'<' or '>' and a number, as in pt(b1) > 30");
    if (peek() == '=') fail("there is only '<' and '>'; for a count, write n(b) > 1 and not n(b) >= 2");
    test.bound = read_number();
    return test;
  }

  Factor read_factor() {
    if (is_at_number()) return {.number = read_number()};
    const Observable& observable = read_observable();
    Factor factor{&observable};
    expect('(', "'(' after the observable");
    classes_in_observable_ = 0;
    factor.arguments.push_back(read_argument(observable));
    const bool takes_two = observable.takes == Takes::two_objects;
    if (takes_two) {
      expect(',', fmt::format("',' and a second object, as in {}(j1,j2)", observable.name));
      factor.arguments.push_back(read_argument(observable));
    }
    expect(')', fmt::format("')', since {} takes {}", observable.name, takes_two ? "two objects" : "one argument"));
    return factor;
  }

  const Observable& read_observable() {
    const std::string_view word = read_word();
    std::vector<std::string> names;
    for (const Observable& observable : observable_table()) {
      if (observable.name == word) return observable;
      names.push_back(observable.name);
    }
    fail(fmt::format("the observable must be {}.{}", list_choices(names), suggest(word, names)));
  }

  Object read_argument(const Observable& observable) {
    const std::string& name = observable.name;
    if (observable.takes == Takes::one_object || observable.takes == Takes::two_objects) return read_sum(true);
    const Term term = read_term();
    const bool is_jet = term.letter != 'l' && term.letter != 'V';
    if (observable.takes == Takes::a_class) {
      if (term.rank != Term::each) fail(name + " takes a class of jets: j, g, d, u, s, c, b, t, bb or cc");
      return {term};
    }
    if (observable.takes == Takes::one_jet && !is_jet)
      fail(fmt::format("{} looks inside a jet, and {} is none", name, text_.substr(mark_, at_ - mark_)));
    if (observable.takes == Takes::a_flavoured_jet && (!quark_of_letter(term.letter) || term.in_both_prongs))
      fail(name + " takes a jet that is named by its flavour, such as b1 or c");
    if (observable.takes == Takes::a_lepton_or_boson && is_jet)
      fail(name + " takes l1, l2 or V; a jet has a sign, as in sign(b1)");
    note_class(term);
    if (peek() == '+') fail(name + " takes no sum");
    return {term};
  }

  Object read_sum(bool fills = false) {
    Object object;
    do {
      object.push_back(read_term());
      if (fills) note_class(object.back());
    } while (accept('+'));
    return object;
  }

  void note_class(const Term& term) {
    if (term.rank != Term::each) return;
    if (++classes_in_observable_ > 1 || spec_.in_turn.value_or(term) != term)
      fail("only one object may stand for each jet in turn; number the others, as in b1");
    spec_.in_turn = term;
  }

  Term read_term() {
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
    if (leptons_ == 0) fail(fmt::format("{} needs --select z or --select w", word));
    if (rank > leptons_) fail("a W has only the lepton l1");
    return {letter, std::max<std::size_t>(rank, 1)};
  }

  std::string_view text_;
  std::size_t leptons_;
  std::size_t at_ = 0;
  std::size_t mark_ = 0;  ///< Where the last word or sign begins.
  int classes_in_observable_ = 0;
  HistogramSpec spec_;
};

}  // namespace

HistogramSpec HistogramSpec::parse(std::string_view text, std::size_t leptons) {
  return SpecParser(text, leptons).parse();
}

}  // namespace flavjet
