#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/hepmc/hepmc.hpp"

namespace flavjet {
namespace {

bool has_tag(std::string_view line, char tag) { return line[0] == tag && (is_blank(line[1]) || line[1] == '\n'); }

/// The first line from `from` on that begins with `letter` and is accepted. Both letters looked for are rare.
template <class Accept>
std::size_t find_line(std::string_view text, std::size_t from, char letter, Accept accept) {
  for (std::size_t at = text.find(letter, from); at != absent; at = text.find(letter, at + 1)) {
    if (text[at - 1] == '\n' && accept(text.substr(at))) return at;
  }
  return absent;
}

class HepMcCutter : public Cutter {
 public:
  using Cutter::Cutter;

  std::optional<EventText> cut() override {
    if (scanned_ == 0 && !find_event()) return std::nullopt;
    const std::string_view lines = buffer_.lines();
    std::size_t end = find_line(lines, scanned_, 'E', [](auto line) { return has_tag(line, 'E'); });
    end = std::min(
        end, find_line(lines.substr(0, end), scanned_, 'H', [](auto line) { return line.starts_with("HepMC::"); }));
    if (end != absent) return take(end, preamble_);
    scanned_ = lines.size();
    return std::nullopt;
  }

  std::optional<EventText> cut_if_whole() override {
    if (scanned_ == 0 || !is_whole_hepmc_event(buffer_.lines())) return std::nullopt;
    return take(scanned_, preamble_);
  }

  std::optional<EventText> finish() override {
    const std::string_view lines = buffer_.lines();
    const std::size_t last_line = lines.empty() ? 0 : lines.rfind('\n', lines.size() - 2) + 1;
    const bool ends_with_particle = !lines.empty() && is_hepmc_particle_line(lines.substr(last_line));
    if (!buffer_.newline_was_missing() || ends_with_particle) {
      in_listing_ = false;
      return lines.empty() ? std::nullopt : std::optional(take(lines.size(), preamble_));
    }
    if (last_line > 0 && is_whole_hepmc_event(lines.substr(0, last_line))) return take(last_line, preamble_);
    buffer_.consume(lines.size());
    if (!std::exchange(in_listing_, false)) return std::nullopt;
    throw InputError("the file is cut short inside a line", buffer_.line_number() - 1);
  }

 private:
  /// Passes over banners, headers and footers, up to an event's first line.
  bool find_event() {
    while (!buffer_.lines().empty()) {
      const std::string_view line = first_line(buffer_.lines());
      if (in_listing_ ? has_tag(line, 'E') : hepmc_version_of(line) != Format::automatic) {
        if (preamble_->format == Format::automatic) {
          const Format version = hepmc_version_of(line);
          amend().format = version == Format::automatic ? Format::hepmc3 : version;
        }
        in_listing_ = true;
        in_stray_particles_ = false;
        scanned_ = line.size();
        return true;
      }
      buffer_.consume(line.size());
      read_between_events(line);
    }
    return false;
  }

  void read_between_events(std::string_view line) {
    if (line.starts_with("HepMC::")) {
      in_listing_ = !contains(line, "END_EVENT_LISTING");
      if (contains(line, "START_EVENT_LISTING")) preamble_ = std::make_shared<HepMcPreamble>();
    } else if (has_tag(line, 'W')) {
      read_weight_names(trim(line.substr(1)));
    } else if (is_hepmc_particle_line(line) && !std::exchange(in_stray_particles_, true)) {
      throw InputError("a particle stands outside any event: an E line is missing or broken",
                       buffer_.line_number() - 1);
    }
  }

  /// HepMC3 parts the names with an escaped newline, which lets them hold spaces. Other writers use spaces.
  void read_weight_names(std::string_view text) {
    const std::string unescaped = replace_all(replace_all(replace_all(text, "\\\\", "\r"), "\\|", "\n"), "\r", "\\");
    const bool by_newlines = contains(unescaped, "\n");
    HepMcPreamble& preamble = amend();
    preamble.weight_names.clear();
    preamble.weight_names_line = by_newlines ? "" : unescaped;
    for (const auto name : by_newlines ? split(trim(unescaped), '\n') : split_at_blanks(unescaped)) {
      preamble.weight_names.emplace_back(trim(name));
    }
  }

  /// Events that workers hold may share the present preamble.
  HepMcPreamble& amend() {
    preamble_ = std::make_shared<HepMcPreamble>(*preamble_);
    return *preamble_;
  }

  std::shared_ptr<HepMcPreamble> preamble_ = std::make_shared<HepMcPreamble>();
  bool in_listing_ = false;
  bool in_stray_particles_ = false;
};

}  // namespace

std::unique_ptr<Cutter> make_hepmc_cutter(LineBuffer& buffer, const ReadOptions& /*options*/) {
  return std::make_unique<HepMcCutter>(buffer);
}

}  // namespace flavjet
