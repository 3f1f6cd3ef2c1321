#include "keywords.hpp"

#include <fmt/format.h>

namespace flavjet::python {
namespace {

std::vector<OptionInfo> options_for_arrays(bool labels_given_jets) {
  std::vector<OptionInfo> options = shared_options_of(python_call);
  if (labels_given_jets) return options;
  options.push_back({python_call, "Output", "fields", 0, ValueKind::hinted, "", ""});
  options.push_back({python_call, "Output", "particle-fields", 0, ValueKind::list, "", ""});
  options.push_back({python_call, "Output", "constituents", 0, ValueKind::none, "", ""});
  return options;
}

const OptionInfo& option_for(const std::string& keyword, const std::vector<OptionInfo>& options) {
  const std::string spelling = (keyword.size() == 1 ? "-" : "--") + replace_all(keyword, "_", "-");
  std::vector<std::string> known;
  for (const OptionInfo& option : options) {
    if (option.is_spelled(spelling)) return option;
    known.push_back(replace_all(option.name, "-", "_"));
  }
  throw UsageError(fmt::format("there is no option {} here.{} The options are {}", quote(keyword),
                               suggest(keyword, known), list_choices(known, "and")));
}

OptionValues values_of(const Keywords& keywords, bool labels_given_jets) {
  OptionValues values(options_for_arrays(labels_given_jets));
  for (const auto& [keyword, value] : keywords) {
    const OptionInfo& option = option_for(keyword, values.options());
    if (values.has(option.name)) throw UsageError(fmt::format("{} is given twice", option.name));
    if (option.takes_value() == std::holds_alternative<bool>(value))
      throw UsageError(keyword +
                       (option.takes_value() ? " needs a value, not True or False" : " must be True or False"));
    if (!option.takes_value()) {
      if (std::get<bool>(value)) values.add(option.name, {""});
      continue;
    }
    std::vector<std::string> texts = std::get<std::vector<std::string>>(value);
    if (texts.empty() && std::ranges::count(option.choices, "none") > 0) texts = {"none"};
    if (texts.empty()) throw UsageError(keyword + " needs a value, and the list is empty");
    values.add(option.name, option.is_repeatable() ? texts : std::vector{join(texts, ",")});
  }
  if (values.word("engine") == "fastjet")
    throw UsageError("the Python package has no FastJet; the engine must be fast or brute");
  if (!labels_given_jets) return values;
  for (const char* name : {"jets", "ymax", "etamax", "softdrop"}) {
    if (values.has(name))
      throw UsageError(fmt::format("label() takes every jet that it is given, as it is, so {} is out of place", name));
  }
  return values;
}

/// Those of the command's JSON jets.
FieldList jet_fields(const OptionValues& values, bool needs_momenta) {
  const std::string list = values.text("fields").value_or("");
  std::vector<std::string> added;
  if (needs_momenta) added = {"px", "py", "pz", "E"};
  if (values.has("constituents")) added.emplace_back("constituents");
  FieldList fields = choose_fields(list, added, OutputFormat::json);
  for (std::string_view name : split(list, ',')) {
    name = trim(name.substr(std::min(name.find_first_not_of("+ "), name.size())));
    const auto field = std::ranges::find(fields, name, &Field::name);
    if (field != fields.end() && (*field)->scope == Field::Scope::event)
      throw UsageError(fmt::format("{} is a field of the event, and jets() gives only those of jets", quote(name)));
  }
  std::erase_if(fields, [](const Field* field) { return field->scope == Field::Scope::event; });
  return fields;
}

}  // namespace

Request::Request(const Keywords& keywords, bool labels_given_jets, bool needs_momenta)
    : values(values_of(keywords, labels_given_jets)),
      settings(labels_given_jets ? JetSettings::for_given_jets(values) : JetSettings(values)),
      fields(labels_given_jets ? choose_fields("flavour,label,d,u,s,c,b,t,pdg,matched", {}, OutputFormat::json)
                               : jet_fields(values, needs_momenta)),
      threads(thread_count(values)),
      skip_bad(values.has("skip-bad")) {
  if (labels_given_jets) return;
  const std::vector<ParticleField> of_particles = choose_particle_fields(values, OutputFormat::json, fields);
  note_needs(fields, of_particles, settings);
}

}  // namespace flavjet::python
