#include "compare/merge.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "compare/stored_sums.hpp"
#include "compare/stored_upgrade.hpp"
#include "write/stored_json.hpp"

namespace flavjet {

namespace {

void check_same_settings(const Json& first, const std::string& first_path, const Json& other, const std::string& path) {
  if (first.at("variations") != other.at("variations")) {
    throw FileError(fmt::format("{}: cannot merge, since its weights have other names: {} here and {} in {}", path,
                                other.at("variations").dump(), first.at("variations").dump(), first_path));
  }
  const Json changes = Json::diff(first, other);
  if (changes.empty()) return;
  const Json::json_pointer where(changes.front().at("path"));
  const auto value = [&](const Json& settings) {
    return settings.contains(where) ? settings.at(where).dump() : "absent";
  };
  throw FileError(fmt::format("{}: cannot merge, since its settings differ: {} is {} here and {} in {}", path,
                              where.to_string().substr(1), value(other), value(first), first_path));
}

StoredComparison open_summary(Json json, bool stays_version_1, const std::string& path,
                              const std::function<void(const std::string&)>& warn) try {
  if (const std::string text = upgrade_summary(json, stays_version_1); !text.empty()) warn(path + ' ' + text);
  return StoredComparison::from_json(json);
} catch (const std::exception& error) {
  throw FileError(fmt::format("{}: the summary is damaged: {}", path, error.what()));
}

void add_parts(StoredComparison& merged, const StoredComparison& next, const std::string& path) {
  if (next.processes.size() != merged.processes.size()) {
    throw FileError(fmt::format(
        "{}: cannot merge, since it stacks {} processes and those before it {}; --stack adds it as other processes",
        path, next.processes.size(), merged.processes.size()));
  }
  for (std::size_t i = 0; i < next.processes.size(); ++i) {
    if (next.processes[i].process.forced != merged.processes[i].process.forced) {
      throw FileError(fmt::format(
          "{}: cannot merge, since it was made with another --cross-section; --stack adds different processes", path));
    }
    merged.processes[i].add(next.processes[i]);
    if (!merged.processes[i].is_finite()) throw FileError(overflow_cause).in(path);
  }
}

bool has_events(const StoredComparison& stored) {
  return std::ranges::any_of(stored.processes, [](const Comparison& one) { return one.events.count > 0; });
}

/// A part with no good event has seen no names of weights.
void share_names(const StoredComparison& from, StoredComparison& to) {
  const std::vector<std::string>& names = from.processes.front().plan->variations;
  if (!names.empty() && !has_events(to) && to.processes.front().plan->variations.empty()) to.set_variations(names);
}

}  // namespace

StoredComparison merge_summaries(const std::vector<std::string>& paths, bool stack, bool upgrade,
                                 std::optional<double> scale, const std::function<void(const std::string&)>& warn) {
  const auto read = [](const std::string& path) {
    return read_stored(path, StoredComparison::format_name, StoredComparison::newest_version, derived_arrays);
  };
  std::deque<Json> read_ahead;
  bool stays_version_1 = !upgrade && !stack && !scale;
  for (std::size_t i = 0; i < paths.size() && stays_version_1; ++i)
    stays_version_1 = read_ahead.emplace_back(read(paths[i])).at("format_version") == 1;

  std::optional<StoredComparison> merged;
  std::map<std::size_t, std::string> seen;
  for (const std::string& path : paths) {
    if (read_ahead.empty()) read_ahead.push_back(read(path));
    const auto [twin, is_new] = seen.emplace(std::hash<Json>{}(read_ahead.front()), path);
    StoredComparison next = open_summary(std::move(read_ahead.front()), stays_version_1, path, warn);
    read_ahead.pop_front();
    if (scale) next.set_scale(*scale);
    if (!is_new && has_events(next))
      warn(fmt::format("{} is the same summary as {}, so its events count twice and the errors are too small", path,
                       twin->second));
    if (!merged) {
      merged = std::move(next);
      continue;
    }
    share_names(*merged, next);
    share_names(next, *merged);
    check_same_settings(merged->settings, paths.front(), next.settings, path);
    merged->has_version_1_part = merged->has_version_1_part || next.has_version_1_part;
    if (stack) {
      merged->processes.insert(merged->processes.end(), next.processes.begin(), next.processes.end());
    } else {
      add_parts(*merged, next, path);
    }
  }
  if (!merged) throw FileError("there is no summary to merge");
  return std::move(*merged);
}

}  // namespace flavjet
