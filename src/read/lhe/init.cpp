#include "read/lhe/init.hpp"

#include <cmath>

#include "base/number.hpp"
#include "base/text.hpp"
#include "read/fields.hpp"
#include "read/lhe/xml.hpp"

namespace flavjet {

void LheInit::read_row(std::string_view line) {
  const std::string apart = separate_touching(line);
  const std::vector<std::string_view> words = split_at_blanks(apart);
  if (words.size() < 4) return;
  const auto first = to_real(words[0]);
  const auto second = to_real(words[1]);
  if (!first || !second) return;
  constexpr std::size_t idwtup = 8;
  if (words.size() > idwtup) {
    has_beams_ = true;
    weights_are_in_pb_ = std::abs(to_real(words[idwtup]).value_or(0)) == 4;
  }
  if (words.size() != 4) return;
  // One process of several may well have none.
  sum_has_placeholder_ =
      sum_has_placeholder_ || (*first != 0 && CrossSection{*first, std::abs(*second)}.is_placeholder());
  sum_ = {sum_.value + *first, std::hypot(sum_.error, *second)};
}

void LheInit::read_xsecinfo(std::string_view tag) {
  const bool nominal = attribute_of(tag, "weightname").value_or("").empty();
  const auto value = number_attribute_of(tag, "totxsec");
  if (!value || (xsecinfo_ && (xsecinfo_is_nominal_ || !nominal))) return;
  xsecinfo_ = {*value, std::abs(number_attribute_of(tag, "xsecerr").value_or(0))};
  xsecinfo_is_nominal_ = nominal;
}

std::optional<CrossSection> LheInit::cross_section() const {
  if (xsecinfo_ && !xsecinfo_->is_placeholder()) return xsecinfo_;
  if (sum_has_placeholder_ || sum_.is_placeholder()) return std::nullopt;
  return sum_;
}

}  // namespace flavjet
