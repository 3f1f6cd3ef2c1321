#pragma once

#include <optional>
#include <string_view>

#include "event/event.hpp"

namespace flavjet {

/// What <init> and <xsecinfo> say of the cross section.
class LheInit {
 public:
  /// A line of <init>: the beams, or a process.
  void read_row(std::string_view line);
  void read_xsecinfo(std::string_view tag);

  /// Nothing if there are only placeholders.
  std::optional<CrossSection> cross_section() const;
  bool has_beams() const { return has_beams_; }
  bool weights_are_in_pb() const { return weights_are_in_pb_; }

 private:
  std::optional<CrossSection> xsecinfo_;
  bool xsecinfo_is_nominal_ = false;
  CrossSection sum_;
  bool sum_has_placeholder_ = false;
  bool has_beams_ = false;
  bool weights_are_in_pb_ = false;
};

}  // namespace flavjet
