#include "irc/check.hpp"

#include <array>
#include <atomic>
#include <tuple>
#include <utility>

#include "base/ordered_pool.hpp"
#include "irc/counter_example.hpp"
#include "irc/judge.hpp"
#include "irc/sampling/moves.hpp"

namespace flavjet {
namespace {

/// Trials take these in turn. Most failures are found at the first, and those that need emissions of very different
/// softness only at the last.
constexpr std::array<double, 4> starting_lnptmax{-3, -6, -3, deepest_lnptmax_in_dd};

/// More than a proof needs, so that there is a small one to show.
constexpr std::size_t examples_in_a_class = 10;

/// This bounds the time where most trials fail.
constexpr std::int64_t most_followed_in_a_slice = 25;

/// What the trials from `begin` to `end` add to the finding of each algorithm that is `wanted`.
std::vector<Finding> search_slice(const TestPlan& plan, const EmissionClass& emissions, std::int64_t begin,
                                  std::int64_t end, const std::vector<bool>& wanted) {
  std::vector<Algorithm> algorithms = plan.algorithms;
  std::vector<Finding> found(algorithms.size());
  Workspace<LightCone<dd_real>> workspace;
  for (std::int64_t number = begin; number < end; ++number) {
    const double lnptmax = starting_lnptmax[static_cast<std::size_t>(number) % starting_lnptmax.size()];
    Judge<dd_real> judge(workspace, draw_trial<dd_real>(plan.sampling, emissions, lnptmax, number), plan.setup);
    for (std::size_t i = 0; i < algorithms.size(); ++i) {
      if (!wanted[i] || found[i].followed == most_followed_in_a_slice) continue;
      ++found[i].trials;
      if (!judge.fails(algorithms[i])) continue;
      ++found[i].followed;
      auto deep = follow_down(plan, algorithms[i], draw_recipe(plan.sampling, emissions, lnptmax, number),
                              random_for(plan.sampling, emissions, deepest_lnptmax, number));
      if (deep) found[i].examples.emplace_back(plan, algorithms[i], std::move(*deep), number);
    }
  }
  return found;
}

class Check {
 public:
  Check(TestPlan plan, const Monitor& monitor)
      : plan_(std::move(plan)), monitor_(monitor), result_{std::vector<Finding>(plan_.algorithms.size())} {
    plan_.sampling.favours_corners = true;
  }

  CheckResult run() && {
    for (int order = 1; order <= highest_order && !result_.partial; ++order) search_order(order);
    for (Finding& finding : result_.findings) put_in_order(finding);
    return std::move(result_);
  }

 private:
  void search_order(int order) {
    std::vector<std::size_t> undecided;
    for (std::size_t i = 0; i < result_.findings.size(); ++i) {
      if (!result_.findings[i].is_unsafe()) undecided.push_back(i);
    }
    for (const EmissionClass& emissions : plan_.classes) {
      if (emissions.order() != order) continue;
      search_class(emissions, undecided);
      if (result_.partial) return;
      ++classes_done_;
      for (const std::size_t i : undecided) result_.findings[i].searched.push_back(emissions);
    }
  }

  /// Slices begun before an algorithm was seen to have enough examples are thrown away, so the threads do not matter.
  void search_class(const EmissionClass& emissions, const std::vector<std::size_t>& undecided) {
    std::vector<std::atomic<std::size_t>> examples_wanted(plan_.algorithms.size());
    for (const std::size_t i : undecided) examples_wanted[i] = examples_in_a_class;
    const auto tally = [&](const std::vector<Finding>& found, std::int64_t end) {
      for (const std::size_t i : undecided) {
        if (examples_wanted[i] == 0) continue;
        Finding& finding = result_.findings[i];
        finding.trials += found[i].trials;
        finding.followed += found[i].followed;
        finding.examples.insert(finding.examples.end(), found[i].examples.begin(), found[i].examples.end());
        examples_wanted[i] -= std::min(examples_wanted[i].load(), found[i].examples.size());
      }
      monitor_.progress((classes_done_ + static_cast<double>(end) / static_cast<double>(plan_.trials)) /
                        static_cast<double>(plan_.classes.size()));
    };

    std::int64_t next = 0;
    OrderedPool::run(plan_.threads, [&](int /*worker*/) -> OrderedPool::Job {
      const std::vector<bool> wanted(examples_wanted.begin(), examples_wanted.end());
      if (next == plan_.trials || std::ranges::count(wanted, true) == 0) return {};
      result_.partial = monitor_.interrupted();
      if (result_.partial) return {};
      const std::int64_t begin = std::exchange(next, std::min(next + slice_size, plan_.trials));
      return [&, wanted, begin, end = next] {
        return [&, end, found = search_slice(plan_, emissions, begin, end, wanted)] { tally(found, end); };
      };
    });
  }

  /// The smallest first, but led by one of the order that completes the proof: fewer at a lower order prove nothing.
  static void put_in_order(Finding& finding) {
    std::vector<CounterExample>& examples = finding.examples;
    std::vector<char> fades(examples.size());
    std::ranges::transform(examples, fades.begin(), [&](const CounterExample& one) { return finding.fades(one); });
    for (std::size_t i = 0; i < examples.size(); ++i) examples[i].fades = fades[i] != 0;
    std::ranges::stable_sort(examples, {}, [](const CounterExample& example) {
      return std::tuple(example.fades, example.order(), !example.outcome.jets_differ, example.recipe.parton_count(),
                        rarity(example.recipe));
    });
    if (!finding.is_unsafe()) return;
    const auto lead = std::ranges::find(examples, examples[examples_for_proof - 1].order(), &CounterExample::order);
    std::rotate(examples.begin(), lead, lead + 1);
  }

  TestPlan plan_;
  const Monitor& monitor_;
  CheckResult result_;
  int classes_done_ = 0;
};

}  // namespace

bool Finding::fades(const CounterExample& example) const {
  int lead = 0;
  for (const CounterExample& other : examples) {
    if (other.fades && other.recipe.emission_class() == example.recipe.emission_class()) lead += *other.fades ? 1 : -1;
  }
  return example.fades.value_or(false) || lead > 0;
}

bool Finding::is_unsafe() const {
  const auto lasting = std::ranges::count_if(examples, [this](const CounterExample& one) { return !fades(one); });
  return static_cast<std::size_t>(lasting) >= examples_for_proof;
}

CheckResult run_check(const TestPlan& plan, const Monitor& monitor) { return Check(plan, monitor).run(); }

}  // namespace flavjet
