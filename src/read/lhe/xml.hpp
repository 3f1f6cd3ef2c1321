#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace flavjet {

// The little of XML that Les Houches files need. Their headers are seldom well-formed enough for a real parser.

/// Whether the text begins with `<name`, as a whole name.
bool is_tag(std::string_view text, std::string_view name);

/// Of the tag that the text begins with.
std::optional<std::string_view> attribute_of(std::string_view text, std::string_view name);
std::optional<double> number_attribute_of(std::string_view text, std::string_view name);

/// The `id` or `name` attribute of the tag that the text begins with; empty if it has none.
std::string weight_name_in_tag(std::string_view text);

/// What ends the comment or CDATA section that the text begins with; empty if it begins with neither.
std::string_view closer_of(std::string_view text);

/// With blanks in place of comments and CDATA sections, and the same lines.
std::string without_comments(std::string_view text);

}  // namespace flavjet
