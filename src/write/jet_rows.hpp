#pragma once

#include <memory>
#include <string>

#include "write/row_style.hpp"

namespace flavjet {

/// The main command's output as text. Workers format events; the text between them is added in order.
class JetRows {
 public:
  explicit JetRows(RowStyle style) : style_(std::move(style)) {}
  virtual ~JetRows() = default;

  virtual std::string opening() const = 0;
  virtual std::string_view before_event(bool /*first*/) const { return {}; }
  virtual std::string of(const ClusteredEvent& clustered) const = 0;

  /// Completes the text of an event that has the field `group`.
  virtual std::string with_group(std::string_view text, std::int64_t group) const;

  virtual std::string closing(bool /*complete*/) const { return {}; }

 protected:
  /// Keeps the group's place. No name or number holds it.
  static constexpr char group_mark = '\0';

  template <class Visit>
  void for_each_row(const ClusteredEvent& clustered, Visit visit) const {
    for (std::size_t i = 0; i < style_.names.size(); ++i) {
      for (std::size_t jet = 0; jet < clustered.jets[i].size(); ++jet) visit(Row{clustered, i, jet, style_.names[i]});
    }
  }

  /// Numbers and text as they are, and ids with `gap` between them. Not for objects.
  void append(std::string& out, const FieldValue& value, char gap) const;

  RowStyle style_;
};

std::unique_ptr<JetRows> delimited_rows(RowStyle style);
std::unique_ptr<JetRows> json_rows(RowStyle style);
std::unique_ptr<JetRows> aligned_rows(RowStyle style);

/// Whichever of those suits the format.
std::unique_ptr<JetRows> make_jet_rows(RowStyle style);

}  // namespace flavjet
