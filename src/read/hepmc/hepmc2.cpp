#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "read/hepmc/hepmc.hpp"
#include "read/hepmc/vertex_ids.hpp"

namespace flavjet {
namespace {

/// One event of HepMC2's IO_GenEvent format: each V line is followed by its particles.
class HepMc2Scanner {
 public:
  HepMc2Scanner(std::string_view text, std::int64_t line, Event& event)
      : text_(text), fields_(text, line), event_(event) {}

  ScannedRecord scan() {
    read_event_line();
    for (; !fields_.finished() && (vertex_count_ == 0 || !whole()); fields_.next_line()) read_line();
    if (!whole()) {
      throw InputError(fmt::format("the event is cut short: it has {} of its {} vertices whole",
                                   vertices_read_ - (particles_due_ > 0 ? 1 : 0), vertex_count_),
                       fields_.line() - 1);
    }
    record_.landmarks.end = fields_.position();
    check_nothing_follows(fields_);
    vertices_.check_all_defined();
    if (may_repeat_particles_) {
      drop_repeated_particles(record_, [this](std::size_t entry) { return record_.momentum(text_, entry).p; });
    }
    auto& entries = record_.graph.entries;
    if (std::ranges::count(entries, 0, &Record::Entry::id) > 0) {
      for (int i = 0; i < std::ssize(entries); ++i) entries[i].id = i + 1;
    }
    return std::move(record_);
  }

 private:
  bool whole() const { return vertices_read_ == vertex_count_ && particles_due_ == 0; }

  void skip_fields(int count) {
    for (int i = 0; i < count && !fields_.at_end_of_line(); ++i) fields_.word();
  }

  /// E number mpi scale αs α process signal-vertex vertices beam beam n-random random... n-weights weight...
  void read_event_line() {
    fields_.tag();
    event_.number = fields_.long_integer("the event number");
    skip_fields(6);
    record_.landmarks.is_version_2 = true;
    record_.landmarks.vertex_count = vertex_count_ = fields_.count("the number of vertices");
    record_.landmarks.after_vertex_count = fields_.position();
    skip_fields(2);
    skip_fields(fields_.count("the number of random states"));
    for (int left = fields_.count("the number of weights"); left > 0; --left) {
      record_.weights.push_back(fields_.real("a weight"));
    }
    vertices_.reserve(fields_.plausible(vertex_count_));
    record_.reserve(fields_.plausible(std::size_t{2} * vertex_count_));
    fields_.end_line();
  }

  void read_line() {
    switch (const char tag = fields_.tag()) {
      case 'P': read_particle(); break;
      case 'V': read_vertex(); break;
      case 'U': record_.graph.gev_per_unit = read_gev_per_unit(fields_); break;
      case 'C': record_.cross_sections = fields_.remaining(); break;
      case 'N':  // The cutter reads the names.
      case 'F':
      case 'H': break;
      default: skip_unknown_line(fields_, tag);
    }
  }

  /// V barcode id x y z t n-orphans n-outgoing ...
  void read_vertex() {
    if (particles_due_ > 0)
      fields_.fail(fmt::format("the vertex before this one lacks {} of its particles", particles_due_));
    if (++vertices_read_ > vertex_count_) fields_.fail("the event has more vertices than it declares");
    barcode_ = fields_.integer("the vertex's barcode");
    record_.landmarks.lowest_vertex_id = std::min(record_.landmarks.lowest_vertex_id, barcode_);
    vertex_ = vertices_.define(barcode_, fields_);
    skip_fields(5);
    particles_due_ = fields_.count("the number of incoming particles");
    outgoing_ = fields_.count("the number of outgoing particles");
    particles_due_ += outgoing_;
  }

  /// P barcode pdg px py pz E m status θ φ end-vertex n-flows ...
  void read_particle() {
    if (particles_due_ == 0) fields_.fail("this particle is more than its vertex declares");
    const bool declared_outgoing = particles_due_-- <= outgoing_;
    Record::Entry entry;
    entry.id = fields_.integer("the particle's barcode");
    record_.landmarks.highest_particle_id = std::max(record_.landmarks.highest_particle_id, entry.id);
    entry.pdg = fields_.integer("the PDG code");
    const auto place = record_.skip_momentum(fields_);
    entry.status = fields_.integer("the status");
    skip_fields(2);
    const int end = fields_.integer("the end vertex");
    fields_.count("the number of flows");

    if (end != 0) entry.end_vertex = vertices_.refer_to(end, fields_);
    if (end != barcode_) entry.production_vertex = vertex_;
    if (end == barcode_ && declared_outgoing) may_repeat_particles_ = true;
    record_.add(entry, place);
  }

  std::string_view text_;
  Fields fields_;
  Event& event_;
  ScannedRecord record_;
  VertexIds vertices_{record_.graph};
  int vertex_count_ = 0;
  int vertices_read_ = 0;
  int barcode_ = 0;
  int vertex_ = Record::no_vertex;
  int outgoing_ = 0;
  std::int64_t particles_due_ = 0;
  bool may_repeat_particles_ = false;
};

}  // namespace

ScannedRecord scan_hepmc2(std::string_view text, std::int64_t line, Event& event) {
  return HepMc2Scanner(text, line, event).scan();
}

}  // namespace flavjet
