#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/clustered_event.hpp"
#include "write/table.hpp"

namespace flavjet {

struct RowStyle {
  static constexpr int default_digits = 10;
  OutputFormat format = OutputFormat::csv;
  bool header = true;
  bool constituents = false;
  std::optional<int> digits{};  ///< Significant ones. Without it a table has three decimals.
};

/// The main command's output. Workers format events; the text between them is added in order.
class JetRows {
 public:
  JetRows(const RowStyle& style, const std::vector<Algorithm>& algorithms);

  std::string opening() const;
  std::string_view before_event(bool first) const;
  std::string of(const ClusteredEvent& clustered) const;
  std::string closing(bool complete) const;

 private:
  struct Row;
  void append_csv(std::string& out, const Row& row) const;
  void append_json(std::string& out, const Row& row) const;
  void append_table(std::string& out, const Row& row) const;
  std::string table_line(const TableRow& cells) const;
  int digits() const { return style_.digits.value_or(RowStyle::default_digits); }

  RowStyle style_;
  std::vector<std::string> names_;  ///< Of the algorithms, quoted for the format.
  std::size_t name_width_ = 0;
};

}  // namespace flavjet
