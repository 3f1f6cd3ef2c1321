#include <algorithm>
#include <utility>

#include "base/number.hpp"
#include "base/text.hpp"
#include "read/fields.hpp"
#include "read/lhe/init.hpp"
#include "read/lhe/lhe.hpp"
#include "read/lhe/xml.hpp"

namespace flavjet {
namespace {

/// Goes from tag to tag and takes nothing else for XML, since headers often are not.
class LheCutter : public Cutter {
 public:
  using Cutter::Cutter;

  std::optional<EventText> cut() override {
    while (scanned_ == 0) {
      const std::string_view lines = buffer_.lines();
      if (lines.empty()) return std::nullopt;
      const std::string_view line = first_line(lines);
      const std::size_t tag = line.find('<');
      if (!closer_.empty()) {
        pass_comment(line);
      } else if (tag != 0) {
        buffer_.consume(std::min(tag, line.size()));
        read_text(line.substr(0, tag), tag == absent ? 1 : 0);
      } else if (!in_header_ && is_tag(line, "event")) {
        scanned_ = 1;
        in_stray_rows_ = false;
      } else {
        // A tag may span lines, but a lone '<' in a run card begins none.
        constexpr std::size_t longest_tag = 4096;
        const std::size_t end = lines.substr(0, longest_tag).find_first_of("<>", 1);
        const bool has_attributes = is_tag(line, "weight") || is_tag(line, "weightinfo") || is_tag(line, "xsecinfo");
        if (has_attributes && end == absent && lines.size() < longest_tag) return std::nullopt;
        closer_ = closer_of(line);
        buffer_.consume(closer_.empty() && end < line.size() && line[end] == '>' ? end + 1 : 1);
        read_tag(has_attributes ? lines.substr(0, longest_tag) : line);
      }
    }
    return cut_event();
  }

  std::optional<EventText> finish() override {
    const bool in_event = std::exchange(scanned_, 0) > 0;
    buffer_.consume(buffer_.lines().size());
    if (!std::exchange(in_document_, false) && !in_event) return std::nullopt;
    throw BrokenEvent(in_event     ? "the file is cut short inside an event"
                      : in_header_ ? "the file is cut short: its <header> never ends"
                                   : "the file is cut short: it has no </LesHouchesEvents>",
                      buffer_.line_number() - 1, group());
  }

 private:
  std::optional<EventText> cut_event() {
    const std::string_view lines = buffer_.lines();
    for (std::size_t at = lines.find('<', scanned_); at != absent; at = lines.find('<', at + 1)) {
      const std::string_view tag = lines.substr(at);
      if (is_tag(tag, "event") || is_tag(tag, "eventgroup") || is_tag(tag, "/eventgroup") ||
          is_tag(tag, "/LesHouchesEvents") || is_tag(tag, "LesHouchesEvents")) {
        throw BrokenEvent("the event is cut short: it has no </event>", take(at, preamble_).line, group());
      }
      if (const std::string_view closer = closer_of(tag); !closer.empty()) {
        scanned_ = at;
        at = lines.find(closer, at);
        if (at == absent) return std::nullopt;
      }
      if (!tag.starts_with("</event>")) continue;
      if (!published_) {
        preamble_->listing = listings_++;
        preamble_->cross_section = init_.cross_section();
        preamble_->weights_are_in_pb = init_.weights_are_in_pb();
        published_ = std::make_shared<const LhePreamble>(*preamble_);
      }
      EventText event = take(at + 1, published_);
      event.group = group();
      event.text = lines.substr(0, lines.find('\n', at) + 1);
      return event;
    }
    scanned_ = lines.size();
    return std::nullopt;
  }

  /// A header's end also ends a comment that was left open in it.
  void pass_comment(std::string_view line) {
    const std::size_t end = std::min(line.find(closer_), in_header_ ? line.find("</header>") : absent);
    if (end != absent) closer_ = {};
    buffer_.consume(std::min(end, line.size()));
  }

  void read_tag(std::string_view tag) {
    if (is_tag(tag, "xsecinfo")) init_.read_xsecinfo(tag);
    if (is_tag(tag, "header") && !contains(tag.substr(0, tag.find('>') + 1), "/>")) in_header_ = true;
    if (is_tag(tag, "/header")) in_header_ = false;
    if (is_tag(tag, "weight") || is_tag(tag, "weightinfo")) {
      constexpr std::size_t most_names = 100'000;
      if (preamble_->weight_names.size() < most_names) preamble_->weight_names.push_back(weight_name_in_tag(tag));
    }
    if (in_header_) return;
    if (is_tag(tag, "LesHouchesEvents")) {
      in_document_ = true;
      preamble_ = std::make_shared<LhePreamble>();
      published_.reset();
      init_ = {};
      in_group_ = false;
    }
    if (is_tag(tag, "/LesHouchesEvents")) in_document_ = false;
    if (is_tag(tag, "init") && init_.has_beams()) {
      published_.reset();
      init_ = {};
    }
    if (is_tag(tag, "init") || is_tag(tag, "/init")) in_init_ = tag[1] != '/';
    if (is_tag(tag, "eventgroup") || is_tag(tag, "/eventgroup")) {
      in_group_ = tag[1] != '/';
      ++groups_;
    }
    if (is_tag(tag, "/event") && !std::exchange(in_stray_rows_, false)) throw stray("</event> closes no event", 0);
  }

  void read_text(std::string_view text, int lines_back) {
    if (in_header_) return;
    if (in_init_) return init_.read_row(text);
    constexpr std::size_t particle_fields = 13;
    const std::vector<std::string_view> words = split_at_blanks(text);
    if (words.size() == particle_fields && to_real(words[0]) && to_real(words[1]) &&
        !std::exchange(in_stray_rows_, true)) {
      throw stray("a particle stands outside any event", lines_back);
    }
  }

  BrokenEvent stray(const std::string& what, int lines_back) const {
    return {what + ": an <event> tag is missing or broken", buffer_.line_number() - lines_back, group()};
  }

  GroupMark group() const { return in_group_ ? GroupMark{GroupMark::Kind::declared, groups_} : GroupMark{}; }

  std::shared_ptr<LhePreamble> preamble_ = std::make_shared<LhePreamble>();
  std::shared_ptr<const Preamble> published_;  ///< The copy that workers see.
  LheInit init_;
  std::string_view closer_;  ///< Of the comment in progress.
  std::int64_t listings_ = 0;
  std::int64_t groups_ = 0;
  bool in_group_ = false;
  bool in_init_ = false;
  bool in_document_ = false;
  bool in_header_ = false;
  bool in_stray_rows_ = false;
};

}  // namespace

std::unique_ptr<Cutter> make_lhe_cutter(LineBuffer& buffer, const ReadOptions& /*options*/) {
  return std::make_unique<LheCutter>(buffer);
}

}  // namespace flavjet
