#include "arrays/particle_arrays.hpp"

#include <fmt/format.h>

#include <climits>

#include "event/graph.hpp"

namespace flavjet {
namespace {

class EventMomenta : public Momenta {
 public:
  EventMomenta(const MomentumArrays& arrays, std::size_t first, std::int64_t line)
      : arrays_(arrays), first_(first), line_(line) {}

  StatedMomentum of(std::size_t entry, bool with_mass) const override { return arrays_.at(first_ + entry, with_mass); }
  std::int64_t line_of(std::size_t /*entry*/) const override { return line_; }
  std::string advice(std::size_t entry) const override {
    return fmt::format("That is particle {}, counted from 0", entry);
  }

 private:
  const MomentumArrays& arrays_;
  std::size_t first_;
  std::int64_t line_;
};

InputError stray_link(std::size_t particle) {
  return InputError(
      fmt::format("particle {} (counted from 0) is linked to something that the event does not hold", particle));
}

}  // namespace

ParticleArrays::ParticleArrays(const NamedArrays& arrays)
    : momenta_(arrays),
      has_statuses_(arrays.has("status")),
      has_one_mother_(arrays.has("mother")),
      has_mothers_(has_one_mother_ || arrays.has("mothers")),
      has_vertices_(arrays.has("end_vertex")) {
  const std::size_t size = momenta_.size();
  pdg_ = arrays.get<std::int32_t>("pdg", size);
  absent_ = arrays.optional<std::uint8_t>("absent", size);
  if (has_statuses_ || has_mothers_ || has_vertices_) status_ = arrays.get<std::int32_t>("status", size);
  if (has_one_mother_) {
    mothers_ = arrays.get<std::int32_t>("mother", size);
  } else if (has_mothers_) {
    mothers_ = arrays.get<std::int32_t>("mothers");
    mothers_begin_ = arrays.get<std::int64_t>("mothers_begin", size);
    mothers_end_ = arrays.get<std::int64_t>("mothers_end", size);
  } else if (has_vertices_) {
    production_vertex_ = arrays.get<std::int32_t>("production_vertex", size);
    end_vertex_ = arrays.get<std::int32_t>("end_vertex", size);
  }
}

Record ParticleArrays::record(std::size_t event, std::int64_t line) const {
  const std::size_t first = momenta_.first_of(event);
  MotherLinks::check_size(count_in(event));
  momenta_.check_numbers(event, "particle");
  Record record{.entries = std::vector<Record::Entry>(count_in(event)),
                .kind = has_mothers_ || has_vertices_ ? Record::Kind::decays : Record::Kind::list,
                .has_statuses = has_statuses_ || !absent_.empty(),
                .has_only_first_mothers = has_one_mother_,
                .momenta = std::make_shared<EventMomenta>(momenta_, first, line)};
  for (std::size_t i = 0; i < record.entries.size(); ++i) {
    Record::Entry& entry = record.entries[i];
    entry.id = static_cast<int>(i) + 1;
    entry.pdg = pdg_[first + i];
    if (entry.pdg == INT_MIN) throw InputError(fmt::format("{} is not a PDG code", entry.pdg));
    entry.status = has_statuses_ ? status_[first + i] : 1;
    // No record or list clusters documentation.
    if (!absent_.empty() && absent_[first + i] != 0) entry.status = status_code::documentation;
  }
  if (has_mothers_) {
    link_by_mothers(first, record);
  } else if (has_vertices_) {
    link_by_vertices(first, record);
  }
  return record;
}

std::span<const std::int32_t> ParticleArrays::mothers_of(std::size_t i) const {
  return has_one_mother_ ? mothers_.subspan(i, 1)
                         : mothers_.subspan(mothers_begin_[i], mothers_end_[i] - mothers_begin_[i]);
}

void ParticleArrays::link_by_mothers(std::size_t first, Record& record) const {
  const auto count = static_cast<int>(record.entries.size());
  MotherLinks links(record);
  for (int i = 0; i < count; ++i) {
    const std::size_t at = first + i;
    if (!has_one_mother_ &&
        (mothers_begin_[at] < 0 || mothers_begin_[at] > mothers_end_[at] || mothers_end_[at] > std::ssize(mothers_)))
      throw stray_link(i);
    for (const int mother : mothers_of(at)) {
      if (mother < -1 || mother >= count) {
        throw InputError(
            fmt::format("particle {} has the mother {}, but the event's {} particles are counted from 0, with -1 for "
                        "none; if some have been cut out, the mothers no longer fit",
                        i, mother, count));
      }
      if (mother != -1) links.add(mother, i);
    }
  }
  links.finish();
}

void ParticleArrays::link_by_vertices(std::size_t first, Record& record) const {
  for (std::size_t i = 0; i < record.entries.size(); ++i) {
    Record::Entry& entry = record.entries[i];
    entry.production_vertex = production_vertex_[first + i];
    entry.end_vertex = end_vertex_[first + i];
    const auto [least, most] = std::minmax(entry.production_vertex, entry.end_vertex);
    if (least < Record::no_vertex || most >= MotherLinks::most_entries) throw stray_link(i);
    record.vertex_count = std::max(record.vertex_count, most + 1);
  }
}

}  // namespace flavjet
