#pragma once

#include <functional>
#include <string_view>

#include "read/hepmc/merging_weights.hpp"
#include "read/scanned_record.hpp"

namespace flavjet {

struct HepMcPreamble : Preamble {
  HepMcPreamble() : Preamble(Format::automatic) {}

  std::vector<std::string> weight_names;
  std::string weight_names_line;  ///< HepMC3's, if spaces are all that parts the names: it may be one name.
  std::string names_of_events;    ///< HepMC2's last N line, which holds until another comes.
  std::optional<MergingWeights> merging;
  std::optional<double> merging_factor;  ///< From the listing's first event that shows it.
  bool is_retagged = false;
};

/// How the T line of a listing from `flavjet retag` begins.
inline constexpr std::string_view retag_mark = "T flavjet retag\\|";

/// hepmc3 or hepmc2 if the line has the shape of that version's E line, else `automatic`.
Format hepmc_version_of(std::string_view line);

bool is_hepmc_particle_line(std::string_view line);

/// An event's weights; none if it is broken.
std::vector<double> hepmc_weights(std::string_view text);

/// Whether the text holds all that its E line promises.
bool is_whole_hepmc_event(std::string_view text);

bool marks_hepmc2(std::string_view line, std::string_view previous);
bool marks_hepmc3(std::string_view line, std::string_view previous);
std::unique_ptr<Cutter> make_hepmc_cutter(LineBuffer& buffer, const ReadOptions& options);
Event parse_hepmc(const EventText& text, const ReadOptions& options);

// HepMC's rules for weights, which hold in its ROOT files too.

/// That of one weight, from a line "σ error accepted attempted", which may go on with a σ and an error for each further
/// one.
std::optional<CrossSection> stated_cross_section(std::size_t weight, std::string_view text);

/// Sets the event's weights, its trials, and its cross section from such a line.
void take_hepmc_weights(const std::vector<std::string>& names, const std::vector<double>& values,
                        const std::optional<MergingWeights>& merging, std::optional<double> merging_factor,
                        std::string_view cross_sections, const ReadOptions& options, Event& event);

// The scanners of the two versions, and what they share.

ScannedRecord scan_hepmc3(std::string_view text, std::int64_t line, Event& event);
ScannedRecord scan_hepmc2(std::string_view text, std::int64_t line, Event& event);

/// Reads the momentum unit of a U line.
double read_gev_per_unit(Fields& fields);

/// Passes over a blank line or a comment, and refuses anything else.
void skip_unknown_line(Fields& fields, char tag);

/// What follows an event's last particle may be a generator's messages, but not more particles.
void check_nothing_follows(Fields& fields);

/// Some writers list a particle again under the vertex where it ends. Kept, a B hadron would count twice.
void drop_repeated_particles(ScannedRecord& record, const std::function<FourMomentum(std::size_t)>& momentum_of);

}  // namespace flavjet
