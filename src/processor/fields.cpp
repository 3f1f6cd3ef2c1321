#include "processor/fields.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "processor/jet_class.hpp"
#include "shapes/table.hpp"

namespace flavjet {
namespace {

constexpr unsigned bit(OutputFormat format) { return 1U << static_cast<unsigned>(format); }

template <std::size_t Quark>
FieldValue net(const Row& row) {
  return row.flavour()[Quark];
}

FieldValue heaviest_tag(const Row& row) { return row.flavour()[bottom] != 0 ? 5 : row.flavour()[charm] != 0 ? 4 : 0; }

FieldValue constituent_ids(const Row& row) {
  std::vector<int> ids;
  ids.reserve(row.constituents().size());
  for (const Index i : row.constituents()) ids.push_back(row.clustered.particles_of(row.algorithm)[i].id);
  return ids;
}

FieldValue flavour_of(const Branch& branch) { return branch.flavour ? FieldValue(label(*branch.flavour)) : NoValue{}; }

Objects objects_of(const std::vector<Particle>& particles, bool with_ids) {
  Objects values;
  for (const auto& [p, pdg, id, entry] : particles) {
    if (with_ids) values.emplace_back(id);
    values.insert(values.end(), {pdg, p.px, p.py, p.pz, p.E});
  }
  return values;
}

FieldValue splittings(const Row& row) {
  Objects values;
  for (const Splitting& one : row.inside().splittings()) {
    values.insert(values.end(), {one.z, one.delta, one.kt});
    for (const Branch& side : {one.harder, one.softer})
      values.insert(values.end(), {side.p.px, side.p.py, side.p.pz, side.p.E, flavour_of(side)});
  }
  return values;
}

FieldValue tree(const Row& row) {
  const auto place = [](Index i) { return i == nobody ? NoValue{} : FieldValue(i); };
  Objects values;
  for (const auto& [branch, particle, harder, softer] : row.inside().tree()) {
    const FieldValue id =
        particle == nobody ? NoValue{} : FieldValue(row.clustered.particles_of(row.algorithm)[particle].id);
    values.insert(values.end(), {branch.p.px, branch.p.py, branch.p.pz, branch.p.E, flavour_of(branch), place(harder),
                                 place(softer), id});
  }
  return values;
}

template <Branch Splitting::*prong>
FieldValue prong_flavour(const Row& row) {
  const Splitting* prongs = row.inside().prongs();
  return prongs == nullptr ? NoValue{} : flavour_of(prongs->*prong);
}

FieldValue cos_theta(const Row& row) { return row.p().modulus() > 0 ? FieldValue(row.p().cos_theta()) : NoValue{}; }

Field field_of(const Shape& shape) {
  const auto value = [&shape](const Row& row) {
    const std::optional<double> number = shape.value(row.inside());
    return number ? FieldValue(*number) : NoValue{};
  };
  return {shape.name, Field::Scope::jet, Field::Type::real, 0, 0, value, shape.help, true, shape.is_groomed};
}

std::vector<Field> make_fields() {
  using enum Field::Type;
  using Scope = Field::Scope;
  using Value = FieldValue;
  constexpr unsigned rows =
      bit(OutputFormat::csv) | bit(OutputFormat::tsv) | bit(OutputFormat::json) | bit(OutputFormat::jsonl);
  constexpr unsigned table = bit(OutputFormat::table);
  constexpr unsigned hdf5 = bit(OutputFormat::hdf5);
  const std::vector<Field::Member> branch{{"px"}, {"py"}, {"pz"}, {"E"}, {"flavour", text, true}};
  // clang-format off
  std::vector<Field> fields{
    {"event", Scope::event, serial, rows | table | hdf5, 6, [](const Row& r) -> Value { return r.clustered.index; },
     "Counts from 0 across all inputs, skipped events included"},
    {"event_number", Scope::event, serial, rows, 6, [](const Row& r) -> Value { return r.clustered.number(); },
     "The record's own number, or else the same as event"},
    {"group", Scope::event, serial, 0, 6, [](const Row&) -> Value { return PendingGroup{}; },
     "Counts from 0; a real emission and its counter-events share one"},
    {"weight", Scope::event, weight, rows | table | hdf5, 0, [](const Row& r) -> Value { return r.clustered.event.weight; },
     "The event's weight"},
    {"algorithm", Scope::label, text, rows | table, 0, [](const Row& r) -> Value { return std::string(r.name); },
     "The text given to -a, or its key name"},
    {"jet", Scope::jet, integer, rows | table | hdf5, 3, [](const Row& r) -> Value { return static_cast<std::int64_t>(r.jet); },
     "The jet's rank from 0, by falling pt (E in e+e-)"},
    {"pt", Scope::jet, real, rows | table | hdf5, 0, [](const Row& r) -> Value { return r.p().pt(); },
     "Transverse momentum, in GeV"},
    {"rap", Scope::jet, real, rows | table, 0, [](const Row& r) -> Value { return r.p().rapidity(); },
     "Rapidity"},
    {"eta", Scope::jet, real, hdf5, 0, [](const Row& r) -> Value { return r.p().eta(); },
     "Pseudorapidity"},
    {"phi", Scope::jet, real, rows | table | hdf5, 0, [](const Row& r) -> Value { return r.p().phi(); },
     "Azimuth, from 0 to 2 pi"},
    {"mass", Scope::jet, real, rows | table | hdf5, 0, [](const Row& r) -> Value { return r.p().mass(); },
     "In GeV; negative if its square is"},
    {"px", Scope::jet, real, rows, 0, [](const Row& r) -> Value { return r.p().px; }, ""},
    {"py", Scope::jet, real, rows, 0, [](const Row& r) -> Value { return r.p().py; }, ""},
    {"pz", Scope::jet, real, rows, 0, [](const Row& r) -> Value { return r.p().pz; }, ""},
    {"E", Scope::jet, real, rows | table, 0, [](const Row& r) -> Value { return r.p().E; },
     "The four-momentum, in GeV"},
    {"n", Scope::jet, integer, rows | table | hdf5, 4, [](const Row& r) -> Value { return r.clustered.jets[r.algorithm].constituent_count(r.jet); },
     "The number of constituents"},
    {"flavour", Scope::label, text, rows | table, 12, [](const Row& r) -> Value { return label(r.flavour()); },
     "Heaviest first: b, bbar, bbar+c, u+u, none"},
    {"label", Scope::label, integer, hdf5, 0, heaviest_tag,
     "5 with b flavour, else 4 with c flavour, else 0"},
    {"d", Scope::label, integer, rows, 2, net<0>, ""},
    {"u", Scope::label, integer, rows, 2, net<1>, ""},
    {"s", Scope::label, integer, rows, 2, net<2>, ""},
    {"c", Scope::label, integer, rows, 2, net<3>, ""},
    {"b", Scope::label, integer, rows, 2, net<4>, ""},
    {"t", Scope::label, integer, rows, 2, net<5>,
     "Quarks minus antiquarks of each flavour; under the schemes any and mod2 they are 0 or 1, with no sign"},
    {"constituents", Scope::jet, ids, 0, 12, constituent_ids,
     "The particles' ids in the record, or their rows in the event from 1"},
    {"particles", Scope::jet, objects, 0, 0, [](const Row& r) -> Value { return objects_of(r.particles(), true); },
     "JSON only: the constituents, hardest first, each with id, pdg, px, py, pz and E", false, false, false,
     {{"id", integer}, {"pdg", integer}, {"px"}, {"py"}, {"pz"}, {"E"}}},
    {"leptons", Scope::event, objects, 0, 0, [](const Row& r) -> Value { return objects_of(r.clustered.event.leptons, false); },
     "JSON only: the event's dressed prompt electrons and muons, hardest first, each with pdg, px, py, pz and E", false, false, false,
     {{"pdg", integer}, {"px"}, {"py"}, {"pz"}, {"E"}}},
    {"splittings", Scope::label, objects, 0, 0, splittings,
     "JSON only: those on the way down the harder branch of the jet's C/A tree, each with z, delta, kt, and the branches harder and softer", false, false, true,
     {{"z"}, {"delta"}, {"kt"}, {"harder", objects, false, branch}, {"softer", objects, false, branch}}},
    {"prong1", Scope::label, text, 0, 12, prong_flavour<&Splitting::harder>, "", true, true, true},
    {"prong2", Scope::label, text, 0, 12, prong_flavour<&Splitting::softer>,
     "The flavours of the harder and the softer branch where soft drop stops; for ifn they need tree=ca or base=ca", true, true, true},
  };
  // clang-format on
  for (const Shape& shape : shape_table()) fields.push_back(field_of(shape));
  fields.push_back({"costheta", Scope::jet, real, 0, 0, cos_theta, "The cosine of the angle to the +z axis", true});
  // clang-format off
  fields.insert(fields.end(), {
    {"tree", Scope::label, objects, 0, 0, tree,
     "JSON only: every branch of the jet's C/A tree, the jet first, each with px, py, pz, E, flavour, and either the places in the list of its harder and softer branch or a particle's id", false, false, true,
     {{"px"}, {"py"}, {"pz"}, {"E"}, {"flavour", text, true}, {"harder", integer, true}, {"softer", integer, true}, {"id", integer, true}}},
    {"pdg", Scope::label, integer, 0, 3, [](const Row& r) -> Value { return class_of(r); },
     "The jet's class: a prompt tau's code, else that of its one quark, else 21 if it is matched and has none of d to b, all tracked; else 0"},
    {"matched", Scope::label, integer, 0, 0, [](const Row& r) -> Value { return is_matched(r) ? 1 : 0; },
     "0 for a stable jet that none of the algorithm's own jets or partons went to, else 1"},
    {"input", Scope::event, integer, 0, 0, [](const Row& r) -> Value { return r.clustered.event.input; },
     "The input's place among the files, from 0"},
  });
  // clang-format on
  return fields;
}

int origin_of(const ClusteredEvent& clustered, const Particle& particle) {
  return clustered.origins().code_of(particle);
}

Field with_origins(Field particles) {
  particles.members.push_back({"origin", Field::Type::integer});
  particles.value = [](const Row& row) -> FieldValue {
    Objects values;
    for (const Particle& particle : row.particles()) {
      const FourMomentum& p = particle.p;
      values.insert(values.end(),
                    {particle.id, particle.pdg, p.px, p.py, p.pz, p.E, origin_of(row.clustered, particle)});
    }
    return values;
  };
  return particles;
}

const Field& field_named(std::string_view name, OutputFormat format) {
  const Field& field = field_table()[parse_choice(name, field_names(), "each item of --fields")];
  if (field.fits(format)) return field;
  std::vector<std::string> formats;
  for (std::size_t i = 0; i < output_format_names.size(); ++i) {
    if (field.fits(static_cast<OutputFormat>(i))) formats.push_back(output_format_names[i]);
  }
  throw UsageError(fmt::format("the field {} does not fit into {}; it needs -O {}", quote(name),
                               name_of(format, output_format_names), list_choices(formats)));
}

FieldList usual_fields(OutputFormat format) {
  FieldList fields;
  for (const Field& field : field_table()) {
    if ((field.usual_in & bit(format)) != 0) fields.push_back(&field);
  }
  // HDF5 has these two in the opposite order to the table's.
  if (format == OutputFormat::hdf5) fields.insert(fields.end(), {&field_named("b", format), &field_named("c", format)});
  return fields;
}

}  // namespace

std::vector<Particle> Row::particles() const {
  std::vector<Particle> found;
  found.reserve(constituents().size());
  for (const Index i : constituents()) found.push_back(clustered.particles_of(algorithm)[i]);
  std::ranges::sort(found, std::greater{},
                    [geometry = Geometry(clustered.settings.setup.collider)](const Particle& particle) {
                      return std::pair(geometry.hardness(particle.p), -particle.id);
                    });
  return found;
}

bool Field::fits(OutputFormat format) const {
  if (format == OutputFormat::yoda || format == OutputFormat::hepmc) return false;
  if (type == Type::objects) return is_json(format);
  return format != OutputFormat::hdf5 || (type != Type::text && type != Type::ids);
}

const std::vector<Field>& field_table() {
  static const std::vector<Field> table = make_fields();
  return table;
}

std::vector<std::string> field_names() {
  std::vector<std::string> names;
  for (const Field& field : field_table()) names.push_back(field.name);
  return names;
}

const Field& field_of_a_jet(const std::string& name) {
  std::vector<std::string> names;
  const auto is_fit = [](const Field& field) {
    return field.scope != Field::Scope::event && field.fits(OutputFormat::hdf5);
  };
  if (const auto found = std::ranges::find(field_table(), name, &Field::name);
      found != field_table().end() && is_fit(*found))
    return *found;
  for (const Field& field : field_table()) {
    if (is_fit(field)) names.push_back(field.name);
  }
  throw UsageError(fmt::format("a jet has no number {}.{} It has {}", quote(name), suggest(name, names),
                               list_choices(names, "and")));
}

FieldList choose_fields(std::string_view list, const std::vector<std::string>& added, OutputFormat format) {
  const bool adds = list.empty() || trim(list).starts_with('+');
  FieldList fields = adds ? usual_fields(format) : FieldList{};
  const auto add = [&](std::string_view name) {
    const Field* field = &field_named(name, format);
    const bool is_new = std::ranges::count(fields, field) == 0;
    if (is_new) fields.push_back(field);
    return is_new;
  };
  for (std::string_view name : list.empty() ? std::vector<std::string_view>{} : split(list, ',')) {
    name = trim(name);
    if (name.starts_with('+')) {
      if (!adds) throw UsageError(fmt::format("in --fields, + goes before the whole list, not before {}", quote(name)));
      name = trim(name.substr(1));
    }
    if (!add(name) && !adds) throw UsageError(fmt::format("--fields names {} twice", quote(name)));
  }
  std::ranges::for_each(added, add);
  return fields;
}

std::vector<ParticleField> choose_particle_fields(const OptionValues& values, OutputFormat format, FieldList& fields) {
  const std::vector<ParticleField> all{
      {"id", [](const ClusteredEvent&, const Particle& particle) { return particle.id; }}, {"origin", origin_of}};
  std::vector<ParticleField> chosen;
  values.for_each_item("particle-fields", [&](std::string_view name) {
    if (!is_json(format) && format != OutputFormat::hdf5)
      throw UsageError("--particle-fields needs -O json, jsonl or hdf5");
    const ParticleField& field = all[parse_choice(name, {all[0].name, all[1].name}, "each item of --particle-fields")];
    if (std::ranges::count(chosen, name, &ParticleField::name) == 0) chosen.push_back(field);
  });
  if (chosen.empty() || !is_json(format)) return chosen;

  // JSON's particles always have their ids.
  const Field* const plain = &field_named("particles", format);
  static const Field detailed = with_origins(*plain);
  if (std::ranges::count(fields, plain) == 0) fields.push_back(plain);
  if (std::ranges::count(chosen, "origin", &ParticleField::name) > 0) std::ranges::replace(fields, plain, &detailed);
  return chosen;
}

void note_needs(const FieldList& fields, const std::vector<ParticleField>& of_particles, JetSettings& settings) {
  if (std::ranges::count(fields, "leptons", &Field::name) > 0) settings.leptons.always_found = true;
  if (std::ranges::count(fields, "particles", &Field::name) > 0) settings.writes_particles = true;
  if (std::ranges::count(fields, "pdg", &Field::name) > 0) settings.writes_classes = true;
  if (std::ranges::count(of_particles, "origin", &ParticleField::name) > 0) settings.writes_origins = true;
}

std::vector<std::string> idle_requests(const FieldList& fields, const std::vector<Algorithm>& algorithms,
                                       bool has_softdrop) {
  std::vector<std::string> warnings;
  if (has_softdrop && std::ranges::none_of(fields, &Field::is_groomed))
    warnings.emplace_back("--softdrop changes none of these fields; the groomed jet's are --fields +ptg,mg,zg,rg");
  const std::string lack = lack_of_branch_flavours(algorithms);
  if (!lack.empty() && std::ranges::any_of(fields, &Field::has_branch_flavours)) warnings.push_back(lack);
  return warnings;
}

}  // namespace flavjet
