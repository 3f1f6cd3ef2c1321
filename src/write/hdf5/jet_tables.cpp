#include "write/hdf5/jet_tables.hpp"

#include <algorithm>
#include <cctype>
#include <cstring>
#include <limits>

#include "base/names.hpp"
#include "base/text.hpp"

namespace flavjet::hdf5 {
namespace {

template <class T>
void put(std::string& record, T value) {
  record.append(reinterpret_cast<const char*>(&value), sizeof value);
}

Type type_of(const Field& field) {
  if (field.type == Field::Type::serial) return Type::int64;
  return field.type == Field::Type::integer ? Type::int32 : Type::float64;
}

void put_field(std::string& record, const Field& field, const Row& row) {
  const FieldValue value = field.value(row);
  if (std::holds_alternative<PendingGroup>(value)) return put<std::int64_t>(record, 0);
  if (std::holds_alternative<NoValue>(value)) return put(record, std::numeric_limits<double>::quiet_NaN());
  switch (type_of(field)) {
    case Type::int64: return put(record, std::get<std::int64_t>(value));
    case Type::int32: return put(record, static_cast<std::int32_t>(std::get<std::int64_t>(value)));
    default: return put(record, std::get<double>(value));
  }
}

/// HDF5's names end at a NUL.
std::string member_text(std::string_view name) { return replace_all(valid_utf8(name), {"\0", 1}, "\ufffd"); }

Layout particle_layout(const std::vector<ParticleField>& added, std::size_t max_particles) {
  using enum Type;
  Layout layout{
      "particles",
      {{"valid", boolean}, {"pdg", int32}, {"pt", float32}, {"eta", float32}, {"phi", float32}, {"E", float32}},
      max_particles};
  for (const ParticleField& field : added) layout.members.push_back({field.name, int32});
  return layout;
}

void put_particle(std::string& record, const Particle& particle) {
  put<std::int8_t>(record, 1);
  put<std::int32_t>(record, particle.pdg);
  const FourMomentum& p = particle.p;
  for (const double value : {p.pt(), p.eta(), p.phi(), p.E}) put(record, static_cast<float>(value));
}

}  // namespace

std::string member_suffix(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

JetTables::JetTables(File& file, const RowStyle& style, std::size_t max_particles)
    : max_particles_(max_particles),
      particle_fields_(style.particle_fields),
      last_fields_(style.last_fields),
      columns_(columns_of(style)),
      layout_(jet_layout(style)),
      jets_(file, layout_),
      particles_(file, particle_layout(particle_fields_, max_particles)) {}

/// What the algorithms share, and then each one's labels.
std::vector<JetTables::Column> JetTables::columns_of(const RowStyle& style) {
  std::vector<Column> columns;
  for (const Field* field : style.fields) {
    if (field->scope != Field::Scope::label) columns.push_back({field, 0});
  }
  for (std::size_t algorithm = 0; algorithm < style.names.size(); ++algorithm) {
    for (const Field* field : style.fields) {
      if (field->scope == Field::Scope::label) columns.push_back({field, algorithm});
    }
  }
  return columns;
}

Layout JetTables::jet_layout(const RowStyle& style) const {
  Layout layout{"jets", {}};
  for (const auto& [field, algorithm] : columns_) {
    const std::string suffix = field->scope == Field::Scope::label ? '_' + member_suffix(style.names[algorithm]) : "";
    layout.members.push_back({field->name + suffix, type_of(*field)});
  }
  for (const std::string& name : kept_apart(style.variations, member_text))
    layout.members.push_back({variation_column(name), Type::float64});
  for (const Field* field : last_fields_) layout.members.push_back({field->name, type_of(*field)});
  return layout;
}

JetTables::Packed JetTables::pack(const ClusteredEvent& clustered) const {
  Packed packed;
  for (std::size_t jet = 0; jet < clustered.jets.front().size(); ++jet) {
    Row row{clustered, 0, jet};
    const std::vector<Particle> particles = row.particles();
    for (std::size_t i = 0; i < std::min(particles.size(), max_particles_); ++i) {
      put_particle(packed.particles, particles[i]);
      for (const ParticleField& field : particle_fields_)
        put<std::int32_t>(packed.particles, field.value(clustered, particles[i]));
    }
    packed.sizes.push_back(particles.size());
    for (const Column& column : columns_) {
      row.algorithm = column.algorithm;
      put_field(packed.jets, *column.field, row);
    }
    for (const double weight : clustered.event.variations) put(packed.jets, weight);
    for (const Field* field : last_fields_) put_field(packed.jets, *field, row);
  }
  return packed;
}

void JetTables::add(const Packed& event, std::int64_t group) {
  std::string completed = event.jets;
  for (std::size_t at = group_offset_; at < completed.size(); at += layout_.record_size()) {
    std::memcpy(&completed[at], &group, sizeof group);
  }
  std::string_view jets = completed;
  std::string_view particles = event.particles;
  for (const std::size_t size : event.sizes) {
    jets_.take_row(jets, 1);
    particles_.take_row(particles, std::min(size, max_particles_));
    ++jet_count_;
    cut_short_ += size > max_particles_ ? 1 : 0;
    largest_jet_ = std::max(largest_jet_, size);
  }
}

void JetTables::finish() {
  jets_.finish();
  particles_.finish();
}

}  // namespace flavjet::hdf5
