#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "options/output_format.hpp"
#include "processor/clustered_event.hpp"

namespace flavjet {

/// What a field is read from. The event's fields use only the first member.
struct Row {
  const ClusteredEvent& clustered;
  std::size_t algorithm = 0;
  std::size_t jet = 0;
  std::string_view name = clustered.settings.algorithms[algorithm].name;  ///< As the format spells it.

  const FourMomentum& p() const { return clustered.jets[algorithm].momentum(jet); }
  const Flavour& flavour() const { return clustered.jets[algorithm].flavour(jet); }
  OpenJet& inside() const { return clustered.inside(algorithm, jet); }
  const std::vector<Index>& constituents() const { return clustered.constituents(algorithm, jet); }

  /// Hardest first.
  std::vector<Particle> particles() const;
};

/// Stands for the event's group, which is known only when the event's turn comes.
struct PendingGroup {};

struct NoValue {};

struct FieldValue;
/// A list of objects, as the values of their members one after another.
using Objects = std::vector<FieldValue>;

struct FieldValue : std::variant<PendingGroup, NoValue, std::int64_t, double, std::string, std::vector<int>, Objects> {
  using variant::variant;
};

/// A column or key of the main command. Every format, the help, the manual and the completions read these.
struct Field {
  enum class Scope {
    event,
    jet,
    label,  ///< Differs between algorithms that have the same jets.
  };
  enum class Type {
    serial,  ///< An integer that may need 64 bits.
    integer,
    weight,  ///< A real of any magnitude.
    real,
    text,
    ids,
    objects,
  };
  /// Of each object in a list. One that has members of its own is an object too, and has no value itself.
  struct Member {
    std::string name;
    Type type = Type::real;
    bool may_lack_value = false;
    std::vector<Member> members{};
  };

  std::string name;
  Scope scope;
  Type type;
  unsigned usual_in;  ///< A bit for each OutputFormat that has it without --fields.
  int width;          ///< The least in a table; reals have their own.
  std::function<FieldValue(const Row&)> value;
  std::string help;  ///< Empty where the next field's help covers both.
  bool may_lack_value = false;
  bool is_groomed = false;  ///< It depends on --softdrop.
  bool has_branch_flavours = false;
  std::vector<Member> members{};

  bool fits(OutputFormat format) const;
};

using FieldList = std::vector<const Field*>;

const std::vector<Field>& field_table();
std::vector<std::string> field_names();

/// One that is a number. Throws UsageError.
const Field& field_of_a_jet(const std::string& name);

/// The fields of a --fields `list`, which is empty for the usual ones, and then those of `added` that it lacks.
/// Throws UsageError.
FieldList choose_fields(std::string_view list, const std::vector<std::string>& added, OutputFormat format);

/// What --particle-fields may add to each particle.
struct ParticleField {
  std::string name;
  int (*value)(const ClusteredEvent& clustered, const Particle& particle);
};

/// Those of the option, in its order. In JSON it also puts them into `fields`. Throws UsageError.
std::vector<ParticleField> choose_particle_fields(const OptionValues& values, OutputFormat format, FieldList& fields);

/// Tells the settings what these fields need of the input.
void note_needs(const FieldList& fields, const std::vector<ParticleField>& of_particles, JetSettings& settings);

/// Warnings of what cannot show in these fields: a --softdrop, or flavours that the algorithms do not give.
std::vector<std::string> idle_requests(const FieldList& fields, const std::vector<Algorithm>& algorithms,
                                       bool has_softdrop);

}  // namespace flavjet
