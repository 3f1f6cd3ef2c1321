#include <fmt/format.h>

#include "write/jet_rows.hpp"
#include "write/json.hpp"

namespace flavjet {
namespace {

/// The comma that a member or an item needs, unless it is the first.
std::string& next(std::string& out) { return out.back() == '{' || out.back() == '[' ? out : out += ','; }

std::string& key(std::string& out, std::string_view name) { return next(out).append("\"").append(name).append("\":"); }

class JsonRows : public JetRows {
 public:
  explicit JsonRows(RowStyle style) : JetRows(std::move(style)) {
    style_.variations = json_keys(style_.variations);
    for (std::vector<std::string>* names : {&style_.names, &style_.variations}) {
      for (std::string& name : *names) {
        const std::string quoted = json_text(name);
        name = quoted.substr(1, quoted.size() - 2);
      }
    }
  }

  std::string opening() const override { return is_document() ? "{\"events\":[" : ""; }
  std::string_view before_event(bool first) const override { return !is_document() ? "" : first ? "\n" : ",\n"; }

  std::string of(const ClusteredEvent& clustered) const override {
    std::string out = "{";
    for (const Field* field : style_.fields) {
      if (field->scope == Field::Scope::event) append_member(out, *field, {clustered});
    }
    if (!style_.variations.empty()) {
      key(out, "weights") += '{';
      for (std::size_t i = 0; i < style_.variations.size(); ++i) {
        append(key(out, style_.variations[i]), clustered.event.variations[i], ',');
      }
      out += '}';
    }
    key(out, "jets") += '[';
    for_each_row(clustered, [&](const Row& row) {
      next(out) += '{';
      for (const Field* field : style_.fields) {
        if (field->scope != Field::Scope::event) append_member(out, *field, row);
      }
      out += '}';
    });
    out += is_document() ? "]}" : "]}\n";
    return out;
  }

  std::string closing(bool complete) const override {
    return is_document() ? fmt::format("\n],\"complete\":{}}}\n", complete) : "";
  }

 private:
  bool is_document() const { return style_.format == OutputFormat::json; }

  void append_member(std::string& out, const Field& field, const Row& row) const {
    key(out, field.name);
    const FieldValue value = field.value(row);
    if (const auto* particles = std::get_if<std::vector<Particle>>(&value)) {
      out += '[';
      for (const Particle& particle : *particles) append_particle(out, particle, field.type);
      out += ']';
    } else if (const auto* splittings = std::get_if<std::vector<Splitting>>(&value)) {
      out += '[';
      for (const Splitting& splitting : *splittings) append_splitting(out, splitting);
      out += ']';
    } else if (std::holds_alternative<NoValue>(value)) {
      out += "null";
    } else if (field.type == Field::Type::text) {
      append(out += '"', value, ',');
      out += '"';
    } else if (field.type == Field::Type::ids) {
      append(out += '[', value, ',');
      out += ']';
    } else {
      append(out, value, ',');
    }
  }

  void append_number(std::string& out, std::string_view name, const FieldValue& value) const {
    append(key(out, name), value, ',');
  }

  void append_momentum(std::string& out, const FourMomentum& p) const {
    append_number(out, "px", p.px);
    append_number(out, "py", p.py);
    append_number(out, "pz", p.pz);
    append_number(out, "E", p.E);
  }

  void append_particle(std::string& out, const Particle& particle, Field::Type type) const {
    next(out) += '{';
    if (type == Field::Type::particles) append_number(out, "id", particle.id);
    append_number(out, "pdg", particle.pdg);
    append_momentum(out, particle.p);
    out += '}';
  }

  void append_branch(std::string& out, std::string_view name, const Branch& branch) const {
    append_momentum(key(out, name) += '{', branch.p);
    key(out, "flavour") += branch.flavour ? '"' + label(*branch.flavour) + '"' : "null";
    out += '}';
  }

  void append_splitting(std::string& out, const Splitting& splitting) const {
    next(out) += '{';
    append_number(out, "z", splitting.z);
    append_number(out, "delta", splitting.delta);
    append_number(out, "kt", splitting.kt);
    append_branch(out, "harder", splitting.harder);
    append_branch(out, "softer", splitting.softer);
    out += '}';
  }
};

}  // namespace

std::unique_ptr<JetRows> json_rows(RowStyle style) { return std::make_unique<JsonRows>(std::move(style)); }

}  // namespace flavjet
