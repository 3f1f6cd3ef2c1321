#pragma once

#include <string>

#include "read/hepmc/margins.hpp"
#include "retag/edited_event.hpp"

namespace flavjet {

/// Writes edited events between the lines that stood around them, so that each input gives a listing of its own.
class ListingWriter {
 public:
  /// `tool_line` is for each HepMC3 listing.
  ListingWriter(Margins& margins, std::string tool_line, Write write)
      : margins_(margins), tool_line_(std::move(tool_line)), write_(std::move(write)) {}

  void write(const EditedEvent& event);

  /// After a run that has succeeded. If it has read to the end, the end is as the input has it: an input that was cut
  /// short must not come out looking whole.
  void finish(bool has_read_all);

  bool has_mixed_versions() const { return has_version_2_ && has_version_3_; }

 private:
  void copy_margins(std::int64_t count);
  void close();

  Margins& margins_;
  std::string tool_line_;
  Write write_;
  std::string waiting_;   ///< Lines outside a listing, of which one with no header may yet have need.
  std::string end_line_;  ///< Of the listing that is open, if one is.
  bool has_own_header_ = false;
  bool has_event_ = false;
  bool has_version_2_ = false;
  bool has_version_3_ = false;
};

}  // namespace flavjet
