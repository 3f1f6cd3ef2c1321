#include <utility>

#include "base/number.hpp"
#include "base/text.hpp"
#include "read/hepmc/hepmc.hpp"
#include "read/hepmc/margins.hpp"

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

/// Where an event ends if a W line follows its particles: that one holds the names for the events after it.
std::size_t before_new_names(std::string_view event) {
  std::size_t last_w = event.size();
  int w_lines = 0;
  for (std::size_t end = event.size(); end > 1;) {
    const std::size_t start = event.rfind('\n', end - 2) + 1;
    if (has_tag(event.substr(start), 'P')) return last_w;
    if (has_tag(event.substr(start), 'W') && w_lines++ == 0) last_w = start;
    end = start;
  }
  if (w_lines != 1) return last_w;
  // In an event with no particles, a lone W line may as well hold its weights.
  Fields fields(event.substr(last_w), 0);
  fields.tag();
  return fields.at_end_of_line() || to_real(fields.word()) ? event.size() : last_w;
}

GroupMark group_of(std::string_view event) {
  Fields fields(event, 0);
  fields.tag();
  const auto number = to_integer(fields.word());
  return number ? GroupMark{GroupMark::Kind::by_number, *number} : GroupMark{GroupMark::Kind::unknown};
}

class HepMcCutter : public Cutter {
 public:
  HepMcCutter(LineBuffer& buffer, Margins* margins)
      : Cutter(buffer), margins_(margins), margin_count_(margins != nullptr ? margins->add("") : 0) {}

  std::optional<EventText> cut() override {
    if (scanned_ == 0 && !find_event()) return std::nullopt;
    const std::string_view lines = buffer_.lines();
    std::size_t end = find_line(lines, scanned_, 'E', [](auto line) { return has_tag(line, 'E'); });
    end = std::min(
        end, find_line(lines.substr(0, end), scanned_, 'H', [](auto line) { return line.starts_with("HepMC::"); }));
    if (end != absent) return take_event(end);
    scanned_ = lines.size();
    return std::nullopt;
  }

  std::optional<EventText> cut_if_whole() override {
    if (scanned_ == 0 || !is_whole_hepmc_event(buffer_.lines())) return std::nullopt;
    return take_event(scanned_);
  }

  std::optional<EventText> finish() override {
    const std::string_view lines = buffer_.lines();
    const std::size_t last_line = lines.empty() ? 0 : lines.rfind('\n', lines.size() - 2) + 1;
    const bool ends_with_particle = !lines.empty() && is_hepmc_particle_line(lines.substr(last_line));
    if (!buffer_.newline_was_missing() || ends_with_particle) {
      in_listing_ = false;
      return lines.empty() ? std::nullopt : std::optional(take_event(lines.size()));
    }
    if (last_line > 0 && is_whole_hepmc_event(lines.substr(0, last_line))) return take_event(last_line);
    const GroupMark group = last_line > 0 ? group_of(lines) : GroupMark{GroupMark::Kind::unknown};
    buffer_.consume(lines.size());
    if (!std::exchange(in_listing_, false)) return std::nullopt;
    throw BrokenEvent("the file is cut short inside a line", buffer_.line_number() - 1, group);
  }

 private:
  EventText take_event(std::size_t end) {
    const std::string_view text = buffer_.lines().substr(0, end);
    read_names_of_event(text);
    const std::size_t size = before_new_names(text);
    // Here, in the input's order, so that the factor depends neither on the threads nor on --skip.
    if (preamble_->merging && !preamble_->merging_factor) {
      const auto factor = preamble_->merging->factor_in(hepmc_weights(text.substr(0, size)));
      if (factor) amend().merging_factor = factor;
    }
    EventText event = take(size, preamble_);
    event.group = group_of(text);
    event.margins_before = margin_count_;
    return event;
  }

  /// HepMC2's N count "name"...
  void read_names_of_event(std::string_view text) {
    for (text.remove_prefix(first_line(text).size());
         !text.empty() && text[0] != 'V' && text[0] != 'P' && text[0] != 'A';
         text.remove_prefix(first_line(text).size())) {
      const std::string_view line = first_line(text);
      if (!has_tag(line, 'N') || line == preamble_->names_of_events || !contains(line, "\"")) continue;
      HepMcPreamble& preamble = amend();
      preamble.names_of_events = line;
      preamble.weight_names.clear();
      const std::vector<std::string_view> parts = split(line, '"');
      for (std::size_t i = 1; i < parts.size(); i += 2) preamble.weight_names.emplace_back(trim(parts[i]));
      preamble.merging = MergingWeights::among(preamble.weight_names);
    }
  }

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
        in_remains_ = false;
        scanned_ = line.size();
        return true;
      }
      buffer_.consume(line.size());
      if (margins_ != nullptr) keep_in_margins(line);
      read_between_events(line);
    }
    return false;
  }

  /// But for what is left of an event that has lost its E line.
  void keep_in_margins(std::string_view line) {
    in_remains_ =
        !line.starts_with("HepMC::") && (in_remains_ || has_tag(line, 'U') || has_tag(line, 'V') || has_tag(line, 'P'));
    if (!in_remains_) margin_count_ = margins_->add(line);
  }

  void read_between_events(std::string_view line) {
    if (line.starts_with("HepMC::")) {
      in_listing_ = !contains(line, "END_EVENT_LISTING");
      if (!contains(line, "START_EVENT_LISTING")) return;
      const std::int64_t listing = preamble_->listing + 1;
      preamble_ = std::make_shared<HepMcPreamble>();
      preamble_->listing = listing;
    } else if (line.starts_with(retag_mark)) {
      amend().is_retagged = true;
    } else if (has_tag(line, 'W')) {
      read_weight_names(trim(line.substr(1)));
    } else if (is_hepmc_particle_line(line) && !std::exchange(in_stray_particles_, true)) {
      throw BrokenEvent("a particle stands outside any event: an E line is missing or broken",
                        buffer_.line_number() - 1, {GroupMark::Kind::unknown});
    }
  }

  /// HepMC3 parts the names with an escaped newline, which lets them hold spaces. Other writers use spaces.
  void read_weight_names(std::string_view text) {
    const std::string unescaped = replace_all(replace_all(replace_all(text, "\\\\", "\r"), "\\|", "\n"), "\r", "\\");
    const bool by_newlines = contains(unescaped, "\n");
    HepMcPreamble& preamble = amend();
    preamble.weight_names.clear();
    preamble.names_of_events.clear();
    preamble.weight_names_line = by_newlines ? "" : unescaped;
    for (const auto name : by_newlines ? split(trim(unescaped), '\n') : split_at_blanks(unescaped)) {
      preamble.weight_names.emplace_back(trim(name));
    }
    preamble.merging = MergingWeights::among(preamble.weight_names);
  }

  /// Events that workers hold may share the present preamble.
  HepMcPreamble& amend() {
    preamble_ = std::make_shared<HepMcPreamble>(*preamble_);
    return *preamble_;
  }

  Margins* margins_;
  std::int64_t margin_count_;
  std::shared_ptr<HepMcPreamble> preamble_ = std::make_shared<HepMcPreamble>();
  bool in_listing_ = false;
  bool in_stray_particles_ = false;
  bool in_remains_ = false;
};

}  // namespace

std::unique_ptr<Cutter> make_hepmc_cutter(LineBuffer& buffer, const ReadOptions& options) {
  return std::make_unique<HepMcCutter>(buffer, options.margins.get());
}

}  // namespace flavjet
