#include "write/jet_rows.hpp"

#include <fmt/format.h>

#include "base/number.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

void append_integer(std::string& out, std::int64_t value) {
  const fmt::format_int digits(value);
  out.append(digits.data(), digits.size());
}

}  // namespace

void JetRows::append(std::string& out, const FieldValue& value, char gap) const {
  if (const auto* real = std::get_if<double>(&value)) return append_real(out, *real, style_.digits());
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return append_integer(out, *integer);
  if (const auto* text = std::get_if<std::string>(&value)) {
    out += *text;
    return;
  }
  if (std::holds_alternative<NoValue>(value)) return;
  if (std::holds_alternative<PendingGroup>(value)) return out.push_back(group_mark);
  const auto& ids = std::get<std::vector<int>>(value);
  for (std::size_t i = 0; i < ids.size(); ++i) append_integer(i > 0 ? out += gap : out, ids[i]);
}

std::string JetRows::with_group(std::string_view text, std::int64_t group) const {
  return replace_all(text, {&group_mark, 1}, std::to_string(group));
}

std::unique_ptr<JetRows> make_jet_rows(RowStyle style) {
  const auto make = is_delimited(style.format) ? delimited_rows : is_json(style.format) ? json_rows : aligned_rows;
  return make(std::move(style));
}

}  // namespace flavjet
