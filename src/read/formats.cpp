#include "read/formats.hpp"

#include <algorithm>
#include <array>

#include "read/hepevt/hepevt.hpp"
#include "read/hepmc/hepmc.hpp"
#include "read/lhe/lhe.hpp"
#include "read/list/list.hpp"
#include "read/root/root.hpp"

namespace flavjet {

namespace {

// A particle list has no mark: it is what is left. ROOT comes as arrays, with no lines to cut.
constexpr std::array table{
    FormatEntry{Format::lhe, marks_lhe, make_lhe_cutter, parse_lhe},
    FormatEntry{Format::hepevt, marks_hepevt, make_hepevt_cutter, parse_hepevt},
    FormatEntry{Format::hepmc2, marks_hepmc2, make_hepmc_cutter, parse_hepmc},
    FormatEntry{Format::hepmc3, marks_hepmc3, make_hepmc_cutter, parse_hepmc},
    FormatEntry{Format::text, nullptr, make_list_cutter, parse_particle_list},
    FormatEntry{Format::root, nullptr, nullptr, parse_root_entry},
};

}  // namespace

const FormatEntry& entry_of(Format format) { return *std::ranges::find(table, format, &FormatEntry::format); }

Format marked_format(std::string_view line, std::string_view previous) {
  for (const FormatEntry& entry : table) {
    if (entry.marks != nullptr && entry.marks(line, previous)) return entry.format;
  }
  return Format::automatic;
}

}  // namespace flavjet
