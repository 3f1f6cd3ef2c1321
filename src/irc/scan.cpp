#include "irc/scan.hpp"

#include "base/ordered_pool.hpp"
#include "irc/judge.hpp"

namespace flavjet {
namespace {

/// A run of trials in one class at one lnptmax.
struct Slice {
  std::size_t emissions = 0;
  std::size_t point = 0;
  std::int64_t begin = 0;
  std::int64_t end = 0;
};

/// The numbers of the failing trials, for each algorithm.
template <class Real>
std::vector<std::vector<std::int64_t>> run_slice(const ScanPlan& plan, const Slice& slice) {
  std::vector<Algorithm> algorithms = plan.algorithms;
  std::vector<std::vector<std::int64_t>> failing(algorithms.size());
  Workspace<LightCone<Real>> workspace;
  for (std::int64_t number = slice.begin; number < slice.end; ++number) {
    Judge<Real> judge(workspace,
                      draw_trial<Real>(plan.sampling, plan.classes[slice.emissions], plan.lnptmax[slice.point], number),
                      plan.setup);
    for (std::size_t i = 0; i < algorithms.size(); ++i) {
      if (judge.fails(algorithms[i])) failing[i].push_back(number);
    }
  }
  return failing;
}

Arithmetic arithmetic_at(const ScanPlan& plan, double lnptmax) {
  return plan.arithmetic.value_or(lnptmax >= deepest_lnptmax_in_dd ? Arithmetic::dd : Arithmetic::qd);
}

std::vector<RateCurve> empty_curves(const ScanPlan& plan) {
  std::vector<RateCurve> curves;
  for (const Algorithm& algorithm : plan.algorithms) {
    for (const EmissionClass& emissions : plan.classes) {
      curves.push_back({algorithm.name, emissions, {}});
      for (const double lnptmax : plan.lnptmax) {
        curves.back().points.push_back({lnptmax, arithmetic_at(plan, lnptmax), emissions.order()});
      }
    }
  }
  return curves;
}

}  // namespace

ScanResult run_scan(const ScanPlan& plan, const Monitor& monitor) {
  ScanResult result{empty_curves(plan), {}};
  const auto tally = [&](const Slice& slice, const std::vector<std::vector<std::int64_t>>& failing) {
    for (std::size_t algorithm = 0; algorithm < failing.size(); ++algorithm) {
      const std::size_t curve = algorithm * plan.classes.size() + slice.emissions;
      result.curves[curve].points[slice.point].trials = slice.end;
      for (const std::int64_t trial : failing[algorithm]) {
        const auto earlier = static_cast<std::size_t>(result.curves[curve].points[slice.point].failures++);
        if (earlier < plan.failures_kept) result.failures.push_back({curve, slice.point, trial});
      }
    }
    const auto cells_done = static_cast<double>(slice.emissions * plan.lnptmax.size() + slice.point);
    monitor.progress((cells_done + static_cast<double>(slice.end) / static_cast<double>(plan.trials)) /
                     static_cast<double>(plan.classes.size() * plan.lnptmax.size()));
  };

  Slice next;
  OrderedPool::run(plan.threads, [&](int /*worker*/) -> OrderedPool::Job {
    if (next.emissions == plan.classes.size()) return {};
    result.partial = monitor.interrupted();
    if (result.partial) return {};
    next.end = std::min(next.begin + slice_size, plan.trials);
    const Slice slice = next;
    next.begin = next.end % plan.trials;
    if (next.begin == 0 && (next.point = (next.point + 1) % plan.lnptmax.size()) == 0) ++next.emissions;
    return [&, slice] {
      const bool dd = arithmetic_at(plan, plan.lnptmax[slice.point]) == Arithmetic::dd;
      return [&, slice, failing = dd ? run_slice<dd_real>(plan, slice) : run_slice<qd_real>(plan, slice)] {
        tally(slice, failing);
      };
    };
  });
  for (RateCurve& curve : result.curves)
    std::erase_if(curve.points, [](const RatePoint& point) { return point.trials == 0; });
  return result;
}

}  // namespace flavjet
