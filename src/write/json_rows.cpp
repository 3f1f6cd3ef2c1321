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
    const FieldValue value = field.value(row);
    const auto* const objects = std::get_if<Objects>(&value);
    if (objects == nullptr) return append_plain(key(out, field.name), value);
    key(out, field.name) += '[';
    for (auto at = objects->begin(); at != objects->end();) append_object(next(out), field.members, at);
    out += ']';
  }

  void append_object(std::string& out, const std::vector<Field::Member>& members, Objects::const_iterator& at) const {
    out += '{';
    for (const Field::Member& member : members)
      member.members.empty() ? append_plain(key(out, member.name), *at++)
                             : append_object(key(out, member.name), member.members, at);
    out += '}';
  }

  void append_plain(std::string& out, const FieldValue& value) const {
    const bool is_text = std::holds_alternative<std::string>(value);
    const bool is_list = std::holds_alternative<std::vector<int>>(value);
    if (is_text || is_list) out += is_text ? '"' : '[';
    append(out, value, ',');
    if (is_text || is_list) out += is_text ? '"' : ']';
    if (std::holds_alternative<NoValue>(value)) out += "null";
  }
};

}  // namespace

std::unique_ptr<JetRows> json_rows(RowStyle style) { return std::make_unique<JsonRows>(std::move(style)); }

}  // namespace flavjet
