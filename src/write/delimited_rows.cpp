#include "write/jet_rows.hpp"

namespace flavjet {
namespace {

class DelimitedRows : public JetRows {
 public:
  using JetRows::JetRows;

  std::string opening() const override {
    TableRow names;
    for (const Field* field : style_.fields) names.push_back(field->name);
    for (const std::string& name : style_.variations) names.push_back(variation_column(name));
    return style_.header ? delimited_row(names, style_.format) : "";
  }

  std::string of(const ClusteredEvent& clustered) const override {
    std::string variations;
    for (const double weight : clustered.event.variations) {
      append(variations, weight, ' ');
      variations += separator_of(style_.format);
    }
    std::string out;
    for_each_row(clustered, [&](const Row& row) {
      const std::size_t start = out.size();
      for (const Field* field : style_.fields) {
        append(out, field->value(row), ' ');
        out += separator_of(style_.format);
      }
      out += variations;
      out.back() = '\n';
      if (out.size() == start + 1) out.insert(start, "\"\"");  // Readers pass over a blank line.
    });
    return out;
  }
};

}  // namespace

std::unique_ptr<JetRows> delimited_rows(RowStyle style) {
  for (std::string& name : style.names) name = delimited_cell(name, style.format);
  return std::make_unique<DelimitedRows>(std::move(style));
}

}  // namespace flavjet
