#include "read/hepmc/library.hpp"

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/ReaderAscii.h>
#include <HepMC3/ReaderAsciiHepMC2.h>
#include <HepMC3/Version.h>

#include <map>
#include <mutex>
#include <sstream>

#include "base/error.hpp"
#include "read/hepmc/hepmc.hpp"

namespace flavjet {
namespace {

/// The event alone in a listing. Names, attributes and text between the lines do not bear on the jets.
std::string as_listing(std::string_view text, const std::string& kind) {
  std::string listing = "HepMC::Version 3.00.00\nHepMC::" + kind + "-START_EVENT_LISTING\n";
  for (Fields fields(text, 0); !fields.finished(); fields.next_line()) {
    const std::string_view line = fields.rest_of_line();
    if (const char tag = fields.tag(); tag != '\0' && contains("EUWVP", {&tag, 1})) listing.append(line).append("\n");
  }
  return listing + "HepMC::" + kind + "-END_EVENT_LISTING\n\n";
}

struct LibraryMomenta : Momenta {
  StatedMomentum of(std::size_t entry, bool /*with_mass*/) const override { return all[entry]; }
  std::int64_t line_of(std::size_t /*entry*/) const override { return event_line; }

  std::vector<StatedMomentum> all;
  std::int64_t event_line = 0;
};

template <class Reader>
bool read_listing(const std::string& listing, HepMC3::GenEvent& into) {
  static std::mutex library_mutex;
  const std::scoped_lock lock(library_mutex);
  std::istringstream stream(listing);
  try {
    return Reader(stream).read_event(into);
  } catch (const std::logic_error&) {
    return false;
  } catch (const std::runtime_error&) {
    return false;
  }
}

}  // namespace

Record read_with_library(const EventText& text, std::vector<double>& weights) {
  HepMC3::GenEvent read;
  const bool version_2 = hepmc_version_of(text.text) == Format::hepmc2;
  const bool fine = version_2 ? read_listing<HepMC3::ReaderAsciiHepMC2>(as_listing(text.text, "IO_GenEvent"), read)
                              : read_listing<HepMC3::ReaderAscii>(as_listing(text.text, "Asciiv3"), read);
  if (!fine) throw InputError("the HepMC3 library cannot read this event; --reader fast can");

  ScannedRecord record;
  record.graph.gev_per_unit = read.momentum_unit() == HepMC3::Units::MEV ? gev_per_mev : 1;
  std::map<const HepMC3::GenVertex*, int> vertices;
  const auto position = [&](const HepMC3::ConstGenVertexPtr& vertex) {
    // Particles with no parent hang from a vertex of the library's own, with id 0.
    if (!vertex || vertex->id() == 0) return Record::no_vertex;
    return vertices.emplace(vertex.get(), vertices.size()).first->second;
  };
  for (const auto& particle : read.particles()) {
    record.add({particle->pid(), particle->status(), position(particle->production_vertex()),
                position(particle->end_vertex()), particle->id()},
               {nullptr});
  }
  record.graph.vertex_count = static_cast<int>(vertices.size());
  const auto stated = [&](std::size_t entry) {
    const auto& particle = *read.particles()[record.graph.entries[entry].id - 1];
    const HepMC3::FourVector& p = particle.momentum();
    return StatedMomentum{{p.px(), p.py(), p.pz(), p.e()}, particle.generated_mass()};
  };
  if (version_2) drop_repeated_particles(record, [&](std::size_t entry) { return stated(entry).p; });
  auto momenta = std::make_shared<LibraryMomenta>();
  momenta->event_line = text.line;
  for (std::size_t entry = 0; entry < record.graph.entries.size(); ++entry) momenta->all.push_back(stated(entry));
  record.graph.momenta = std::move(momenta);
  weights = read.weights();
  return std::move(record.graph);
}

std::string hepmc3_version() { return HEPMC3_VERSION; }

}  // namespace flavjet
