#include <utility>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "read/fields.hpp"
#include "read/lhe/lhe.hpp"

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
      const std::size_t tag = line.find(in_comment_ ? "-->" : "<");
      if (tag == absent) {
        buffer_.consume(line.size());
        read_text(line);
      } else if (std::exchange(in_comment_, false)) {
        buffer_.consume(tag + 1);
      } else if (!in_header_ && is_tag(line.substr(tag), "event")) {
        buffer_.consume(tag);
        scanned_ = 1;
        in_stray_rows_ = false;
      } else {
        buffer_.consume(tag + 1);
        read_tag(line.substr(tag));
      }
    }
    return cut_event();
  }

  std::optional<EventText> finish() override {
    const bool in_event = std::exchange(scanned_, 0) > 0;
    buffer_.consume(buffer_.lines().size());
    if (!std::exchange(in_document_, false) && !in_event) return std::nullopt;
    throw InputError(in_event     ? "the file is cut short inside an event"
                     : in_header_ ? "the file is cut short: its <header> never ends"
                                  : "the file is cut short: it has no </LesHouchesEvents>",
                     buffer_.line_number() - 1);
  }

 private:
  std::optional<EventText> cut_event() {
    const std::string_view lines = buffer_.lines();
    for (std::size_t at = lines.find('<', scanned_); at != absent; at = lines.find('<', at + 1)) {
      const std::string_view tag = lines.substr(at);
      if (is_tag(tag, "event") || is_tag(tag, "/LesHouchesEvents") || is_tag(tag, "LesHouchesEvents")) {
        throw InputError("the event is cut short: it has no </event>", take(at, preamble_).line);
      }
      if (!tag.starts_with("</event>")) continue;
      if (!published_) published_ = std::make_shared<const LhePreamble>(*preamble_);
      EventText event = take(at + 1, published_);
      event.text = lines.substr(0, lines.find('\n', at) + 1);
      return event;
    }
    scanned_ = lines.size();
    return std::nullopt;
  }

  void read_tag(std::string_view tag) {
    if (tag.starts_with("<!--") && !in_header_) in_comment_ = true;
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
    }
    if (is_tag(tag, "/LesHouchesEvents")) in_document_ = false;
    if (is_tag(tag, "init")) init_rows_ = 0;
    if (is_tag(tag, "/init")) init_rows_.reset();
    if (is_tag(tag, "/event") && !std::exchange(in_stray_rows_, false)) throw stray("</event> closes no event", 0);
  }

  /// After the beams, <init> has a row for each process that begins with its cross section and error.
  void read_text(std::string_view line) {
    if (in_comment_ || in_header_) return;
    const std::vector<std::string_view> words = split_at_blanks(line);
    if (words.size() < 4 || !to_real(words[0]) || !to_real(words[1])) return;
    constexpr std::size_t particle_fields = 13;
    if (!init_rows_) {
      if (words.size() != particle_fields || std::exchange(in_stray_rows_, true)) return;
      throw stray("a particle stands outside any event", 1);
    }
    if ((*init_rows_)++ == 0 || words.size() != 4) return;
    const CrossSection sum = preamble_->cross_section.value_or(CrossSection{});
    preamble_->cross_section = CrossSection{sum.value + *to_real(words[0]), std::hypot(sum.error, *to_real(words[1]))};
  }

  InputError stray(const std::string& what, int lines_back) const {
    return InputError(what + ": an <event> tag is missing or broken", buffer_.line_number() - lines_back);
  }

  std::shared_ptr<LhePreamble> preamble_ = std::make_shared<LhePreamble>();
  std::shared_ptr<const Preamble> published_;  ///< The copy that workers see.
  std::optional<int> init_rows_;
  bool in_document_ = false;
  bool in_header_ = false;
  bool in_comment_ = false;
  bool in_stray_rows_ = false;
};

}  // namespace

std::unique_ptr<Cutter> make_lhe_cutter(LineBuffer& buffer, const ReadOptions& /*options*/) {
  return std::make_unique<LheCutter>(buffer);
}

}  // namespace flavjet
