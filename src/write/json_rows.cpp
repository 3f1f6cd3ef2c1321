#include <fmt/format.h>

#include <nlohmann/json.hpp>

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
        const std::string quoted = json_line(name);
        name = quoted.substr(1, quoted.size() - 2);
      }
    }
  }

  std::string opening() const override { return is_document() ? "{\"events\":[" : ""; }
  std::string_view before_event(bool first) const override { return !is_document() ? "" : first ? "\n" : ",\n"; }

  std::string of(const ClusteredEvent& clustered) const override {
    std::string out = "{";
    for (const Field* field : style_.fields) {
      if (field->scope == Field::Scope::event) append_member(out, *field, {clustered, style_.collider});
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

  void append_particle(std::string& out, const Particle& particle, Field::Type type) const {
    const auto member = [&](std::string_view name, const FieldValue& value) { append(key(out, name), value, ','); };
    next(out) += '{';
    if (type == Field::Type::particles) member("id", particle.id);
    member("pdg", particle.pdg);
    member("px", particle.p.px);
    member("py", particle.p.py);
    member("pz", particle.p.pz);
    member("E", particle.p.E);
    out += '}';
  }
};

}  // namespace

std::unique_ptr<JetRows> json_rows(RowStyle style) { return std::make_unique<JsonRows>(std::move(style)); }

}  // namespace flavjet
