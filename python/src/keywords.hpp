#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "options/jet_settings.hpp"
#include "processor/fields.hpp"

namespace flavjet::python {

/// Python's keyword arguments: each a flag's truth, or the texts of a value or of a list's items.
using Keywords = std::vector<std::pair<std::string, std::variant<bool, std::vector<std::string>>>>;

/// What one call of jets() or label() asks for.
struct Request {
  /// `needs_momenta` adds px, py, pz and E to the fields of jets. Throws UsageError.
  Request(const Keywords& keywords, bool labels_given_jets, bool needs_momenta);

  OptionValues values;
  JetSettings settings;
  FieldList fields;
  int threads;
  bool skip_bad;
};

}  // namespace flavjet::python
