#include "retag/listing_writer.hpp"

#include <utility>

#include "base/text.hpp"

namespace flavjet {

void ListingWriter::write(const EditedEvent& event) {
  copy_margins(event.margins_before());
  if (end_line_.empty()) {
    const std::string kind = event.is_version_2() ? "HepMC::IO_GenEvent" : "HepMC::Asciiv3";
    if (!contains(waiting_, "HepMC::Version"))
      write_(event.is_version_2() ? "HepMC::Version 2.06.09\n" : "HepMC::Version 3.02.05\n");
    // The names of the weights must follow the header, and a version must come before it.
    const std::size_t names = std::min(('\n' + waiting_).find("\nW "), waiting_.size());
    write_(std::exchange(waiting_, {}).insert(names, kind + "-START_EVENT_LISTING\n"));
    end_line_ = kind + "-END_EVENT_LISTING\n";
    has_own_header_ = true;
  }
  if (!std::exchange(has_event_, true) && !event.is_version_2()) write_(tool_line_);
  (event.is_version_2() ? has_version_2_ : has_version_3_) = true;
  event.write(write_);
}

void ListingWriter::finish(bool has_read_all) {
  if (has_read_all) copy_margins(INT64_MAX);
  if (!has_read_all || has_own_header_) close();
  write_(waiting_);
}

void ListingWriter::copy_margins(std::int64_t count) {
  for (const std::string& line : margins_.take(count)) {
    const bool is_mark = line.starts_with("HepMC::");
    if (is_mark && contains(line, "END_EVENT_LISTING") && !end_line_.empty()) {
      end_line_ = line;
      close();
      continue;
    }
    if (is_mark || line.empty()) close();
    if (is_mark && contains(line, "START_EVENT_LISTING")) {
      write_(std::exchange(waiting_, {}));
      end_line_ = replace_all(line, "START_EVENT_LISTING", "END_EVENT_LISTING");
    }
    if (end_line_.empty()) {
      waiting_ += line;
    } else {
      write_(line);
    }
  }
}

void ListingWriter::close() {
  write_(std::exchange(end_line_, {}));
  has_own_header_ = false;
  has_event_ = false;
}

}  // namespace flavjet
