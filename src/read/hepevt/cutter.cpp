#include "base/text.hpp"
#include "read/hepevt/hepevt.hpp"

namespace flavjet {
namespace {

class HepevtCutter : public Cutter {
 public:
  using Cutter::Cutter;

  std::optional<EventText> cut() override {
    while (scanned_ < buffer_.lines().size()) {
      const std::string_view line = first_line(buffer_.lines().substr(scanned_));
      const bool header = is_hepevt_header(line);
      if (header && scanned_ > 0) return take(scanned_, preamble_);
      started_ = started_ || header;
      if (scanned_ > 0 || header || is_stray_row(line)) {
        scanned_ += line.size();
      } else {
        buffer_.consume(line.size());
      }
    }
    return std::nullopt;
  }

  std::optional<EventText> cut_if_whole() override {
    return scanned_ > 0 && is_whole_hepevt_event(buffer_.lines()) ? finish() : std::nullopt;
  }

  std::optional<EventText> finish() override {
    return scanned_ == 0 ? std::nullopt : std::optional(take(scanned_, preamble_));
  }

 private:
  /// A line outside any event that is no banner or comment. It goes to the parser, which refuses it.
  bool is_stray_row(std::string_view line) const {
    return is_hepevt_particle(line) || (started_ && !trim(line).empty() && !trim(line).starts_with('#'));
  }

  std::shared_ptr<Preamble> preamble_ = std::make_shared<Preamble>(Format::hepevt);
  bool started_ = false;  ///< Before the first event there may be a banner.
};

}  // namespace

std::unique_ptr<Cutter> make_hepevt_cutter(LineBuffer& buffer, const ReadOptions& /*options*/) {
  return std::make_unique<HepevtCutter>(buffer);
}

}  // namespace flavjet
