#include "read/list/layout.hpp"

#include <algorithm>

#include "base/number.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

bool is_quote(char c) { return c == '"' || c == '\''; }

std::string without_unicode(std::string_view line) {
  static constexpr auto plain_forms = std::to_array<std::pair<std::string_view, std::string_view>>({{"\u2212", "-"},
                                                                                                    {"\u2013", "-"},
                                                                                                    {"\u00a0", " "},
                                                                                                    {"\u202f", " "},
                                                                                                    {"\u2009", " "},
                                                                                                    {"\u3000", " "},
                                                                                                    {"\ufeff", ""},
                                                                                                    {"\u200b", ""},
                                                                                                    {"\u201c", "\""},
                                                                                                    {"\u201d", "\""},
                                                                                                    {"\u03b7", "eta"},
                                                                                                    {"\u03c6", "phi"}});
  std::string text;
  text.reserve(line.size());
  while (!line.empty()) {
    const auto begins_line = [line](const auto& form) {
      return line[0] == form.first[0] && line.starts_with(form.first);
    };
    const auto* form =
        static_cast<unsigned char>(line[0]) < 0x80 ? plain_forms.end() : std::ranges::find_if(plain_forms, begins_line);
    if (form == plain_forms.end()) {
      text += line[0];
    } else {
      text += form->second;
    }
    line.remove_prefix(form == plain_forms.end() ? 1 : form->first.size());
  }
  return text;
}

/// Spreadsheets and old Windows libraries write '#' where a number failed, and that must not pass for a comment.
bool is_failed_number(std::string_view from_mark) {
  constexpr std::array failures{"#N/A",  "#DIV/0", "#VALUE!", "#REF!", "#NAME?",
                                "#NUM!", "#NULL!", "#INF",    "#IND",  "#QNAN"};
  return std::ranges::any_of(failures, [&](std::string_view failure) {
    const std::string_view after = from_mark.substr(std::min(failure.size(), from_mark.size()));
    return from_mark.starts_with(failure) && (after.empty() || after[0] < 'A' || after[0] == '|');
  });
}

std::size_t comment_start(std::string_view line) {
  std::size_t mark = line.find('#');
  while (mark != absent && is_failed_number(line.substr(mark))) mark = line.find('#', mark + 1);
  return mark;
}

std::string outside_quotes(std::string_view row) {
  std::string outside;
  bool quoted = false;
  for (const char c : row) {
    if (c == '"') quoted = !quoted;
    if (!quoted) outside += c;
  }
  return outside;
}

/// Whether a comment begins as "event 7", "Event: 7" or "event number = 7" do.
bool begins_event(std::string_view comment) {
  constexpr std::size_t far_enough = 40;
  constexpr std::string_view joints = " \t:=#._";
  const std::string text =
      lower_case(comment.substr(std::min(comment.find_first_not_of("# \t"), comment.size()), far_enough));
  if (!text.starts_with("event")) return false;
  std::size_t at = text.find_first_not_of(joints, std::string_view("event").size());
  for (const std::string_view word : {"number", "num", "no", "nr", "id"}) {
    if (at != absent && text.compare(at, word.size(), word) == 0) at = text.find_first_not_of(joints, at + word.size());
  }
  return at != absent && is_digit(text[at]);
}

}  // namespace

std::string plain_text(std::string_view line) {
  std::string text = without_unicode(line.substr(0, comment_start(line)));
  // Leading tabs stay: they may be empty fields.
  while (!text.empty() && (text.back() == '\n' || is_blank(text.back()))) text.pop_back();
  return text;
}

char separator_of(std::string_view row) {
  const std::string outside = outside_quotes(row);
  if (contains(outside, ";")) return ';';
  if (contains(outside, "|")) return '|';
  const std::vector<std::string_view> words = split_at_blanks(outside);
  const bool commas_are_decimal =
      words.size() >= 3 && std::ranges::all_of(words, [](std::string_view word) {
        const std::size_t comma = word.find(',');
        return comma == absent || (comma > 0 && comma + 1 < word.size() && is_digit(word[comma - 1]) &&
                                   is_digit(word[comma + 1]) && word.rfind(',') == comma);
      });
  if (contains(outside, ",") && !commas_are_decimal) return ',';
  // Single tabs part cells, so that two in a later row enclose an empty one. Runs of them only line columns up.
  return contains(trim(outside), "\t") && !contains(outside, "\t\t") ? '\t' : ' ';
}

std::vector<std::string> split_fields(std::string_view row, char separator) {
  std::vector<std::string> fields;
  if (separator == ' ') row = trim(row);
  while (!row.empty()) {
    while (!row.empty() && is_blank(row.front()) && (separator == ' ' || row.front() != separator))
      row.remove_prefix(1);
    const std::size_t closing = !row.empty() && is_quote(row.front()) ? row.find(row.front(), 1) : absent;
    const std::size_t from = closing == absent ? 0 : closing;
    const std::size_t end =
        std::min(separator == ' ' ? row.find_first_of(" \t", from) : row.find(separator, from), row.size());
    std::string_view field = trim(row.substr(0, end));
    if (closing != absent && closing + 1 == field.size()) field = trim(field.substr(1, closing - 1));
    fields.emplace_back(field);
    row.remove_prefix(std::min(end + 1, row.size()));
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

LineKind kind_of_line(std::string_view line) {
  if (is_digit(line[0]) || line[0] == '-') return LineKind::row;
  constexpr std::string_view filler = " \t\r\n,;|\"\x1a";
  const std::string text = without_unicode(line);
  const std::size_t first = text.find_first_not_of(filler);
  if (first == absent) return LineKind::blank;
  if (comment_start(text) != first) return LineKind::row;
  const std::string_view comment = std::string_view(text).substr(first + 1, text.find_last_not_of(filler) - first);
  const bool end_mark = lower_case(trim(comment)) == "end" || comment.starts_with("END ");
  if (end_mark) return LineKind::end_mark;
  return begins_event(comment) ? LineKind::event_mark : LineKind::comment;
}

bool looks_like_data(std::string_view row) {
  const std::vector<std::string> fields = split_fields(row, separator_of(row));
  const auto numbers = std::ranges::count_if(fields, [](const std::string& field) {
    const std::string lower = lower_case(field);
    return to_real(replace_all(field, ",", "")) || lower.ends_with("nan") || lower.ends_with("inf");
  });
  return 2 * numbers >= std::ssize(fields) && numbers >= 2;
}

std::string without_comment_mark(std::string_view line) {
  std::string text = without_unicode(line);
  if (const std::size_t mark = text.find_first_not_of(" \t\""); mark != absent && text[mark] == '#')
    text.erase(mark, 1);
  return text;
}

std::string_view comment_of(std::string_view line) { return line.substr(std::min(comment_start(line), line.size())); }

}  // namespace flavjet
