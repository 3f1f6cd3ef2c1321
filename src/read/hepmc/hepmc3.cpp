#include <fmt/format.h>

#include <charconv>

#include "base/error.hpp"
#include "read/bytes/stretch.hpp"
#include "read/hepmc/hepmc.hpp"
#include "read/hepmc/usual_integers.hpp"
#include "read/hepmc/vertex_ids.hpp"

namespace flavjet {
namespace {

/// Half of an event's lines are attributes of its particles, such as "A 7 flow1 119". From inside an A line, this
/// measures a stretch that holds only more of those.
Stretch particle_attributes(std::string_view text) {
  return usual_stretch(text, [](const char* line) -> unsigned char {
    return (line[0] != 'A' ? 1 : 0) | (line[1] != ' ' ? 1 : 0) | (line[2] == '0' ? 1 : 0);
  });
}

/// One event of HepMC3's Asciiv3 format.
class HepMc3Scanner {
 public:
  HepMc3Scanner(std::string_view text, std::int64_t line, Event& event) : fields_(text, line), event_(event) {}

  ScannedRecord scan() {
    read_event_line();
    while (!fields_.finished() && (particle_count_ == 0 || std::ssize(record_.places) < particle_count_)) read_line();
    if (std::ssize(record_.places) < particle_count_) {
      throw InputError(
          fmt::format("the event is cut short: it has {} of its {} particles", record_.places.size(), particle_count_),
          fields_.line() - 1);
    }
    record_.landmarks.end = fields_.position();
    check_nothing_follows(fields_);
    vertices_.check_all_defined();
    link();
    return std::move(record_);
  }

 private:
  struct Link {
    int particle;  ///< From 0.
    int vertex;    ///< That it enters.
  };

  void read_event_line() {
    fields_.tag();
    event_.number = fields_.long_integer("the event number");
    Landmarks& landmarks = record_.landmarks;
    landmarks.vertex_count = fields_.count("the number of vertices");
    landmarks.after_vertex_count = fields_.position();
    vertices_.reserve(fields_.plausible(landmarks.vertex_count));
    landmarks.highest_particle_id = particle_count_ = fields_.count("the number of particles");
    landmarks.after_particle_count = fields_.position();
    record_.reserve(fields_.plausible(particle_count_));
    parents_.reserve(record_.places.capacity());
    fields_.next_line();
  }

  void read_line() {
    switch (const char tag = fields_.tag()) {
      case 'P': read_particle(); return read_usual_particles();
      case 'V':
        read_vertex();
        fields_.next_line();
        return read_usual_particles();
      case 'A': read_attribute(); break;
      case 'U': record_.graph.gev_per_unit = read_gev_per_unit(fields_); break;
      case 'W':
        record_.weights.clear();
        while (!fields_.at_end_of_line()) record_.weights.push_back(fields_.real("a weight"));
        break;
      case 'T':
      case 'N': break;
      default: skip_unknown_line(fields_, tag);
    }
    fields_.next_line();
  }

  /// P id parent pdg px py pz E m status. The parent is a vertex if negative, and a particle if positive.
  void read_particle() {
    const int position = static_cast<int>(record_.places.size());
    const int id = fields_.integer("the particle's id");
    if (id != position + 1) fields_.fail(fmt::format("particle {} stands where particle {} should", id, position + 1));
    check_particle_id(id);
    Record::Entry entry{.id = id};
    const int parent = fields_.integer("the particle's parent");
    if (parent < 0) entry.production_vertex = vertices_.refer_to(parent, fields_);
    parents_.push_back(parent > 0 ? check_particle_id(parent) : 0);
    entry.pdg = fields_.integer("the PDG code");
    const auto place = record_.skip_momentum(fields_);
    entry.status = fields_.integer("the status");
    record_.add(entry, place);
    fields_.end_line();
  }

  /// Most of a file is P lines that are spelled alike. This reads a run of those, and stops before any other line.
  [[gnu::flatten]] void read_usual_particles() {
    const UsualForm form = record_.form;
    const char* const end = fields_.position() + fields_.remaining().size();
    constexpr std::ptrdiff_t longest_start = sizeof "P 123456789" + two_integers_look_ahead;
    // The first sets the form, and with the E line leaves room to look back.
    for (int id = static_cast<int>(parents_.size()) + 1; id > 1 && id <= particle_count_; ++id) {
      const char* at = fields_.position();
      if (end - at < longest_start || at[0] != 'P' || at[1] != ' ') return;
      int parent = 0;
      int pdg = 0;
      if (read_digits(at += 2) != id) return;
      const char* const momentum = read_two_integers(at, parent, pdg);
      if (momentum == nullptr || parent > particle_count_ || (at = form.skip_five(momentum, end)) == nullptr) return;
      const int status = read_digits(++at);
      if (status < 0 || *at != '\n') return;

      const int vertex = parent < 0 ? vertices_.refer_to(parent, fields_) : Record::no_vertex;
      parents_.push_back(std::max(parent, 0));
      // In place, since record_.add() would copy the entry just after it is written, and stall the processor.
      Record::Entry& entry = record_.graph.entries.emplace_back();
      entry.pdg = pdg;
      entry.status = status;
      entry.production_vertex = vertex;
      entry.id = id;
      record_.places.push_back({momentum, true});
      fields_.skip(static_cast<std::size_t>(at + 1 - fields_.position()), 1);
    }
  }

  /// V id status [incoming,...] and perhaps a position.
  void read_vertex() {
    const int vertex = vertices_.define(fields_.integer("the vertex's id"), fields_);
    fields_.integer("the vertex's status");
    fields_.at_end_of_line();
    const std::string_view text = fields_.remaining();
    const char* at = text.data();
    const auto after_blanks = [&at] {
      while (is_blank(*at)) ++at;
      return *at;
    };
    for (char separator = '['; after_blanks() == separator; separator = ',') {
      ++at;
      if (after_blanks() == ']' && separator == '[') return;
      int id = 0;
      const auto [end, error] = std::from_chars(at, text.data() + text.size(), id);
      if (error != std::errc()) break;
      at = end;
      incoming_.push_back({check_particle_id(id) - 1, vertex});
      if (after_blanks() == ']') return;
    }
    fields_.fail("the vertex needs a list of incoming particles such as [1,2], not " + quote(fields_.rest_of_line()));
  }

  void read_attribute() {
    if (!fields_.remaining().starts_with(" 0 GenCrossSection ")) {
      const auto [bytes, newlines] = particle_attributes(fields_.remaining());
      return fields_.skip(bytes, newlines);
    }
    fields_.word();
    fields_.word();
    record_.cross_sections = fields_.remaining();
  }

  int check_particle_id(int id) const {
    if (id < 1 || id > particle_count_) {
      fields_.fail(fmt::format("there is no particle {} in an event that declares {}", id, particle_count_));
    }
    return id;
  }

  /// Last, because both kinds of link may point forwards.
  void link() {
    auto& entries = record_.graph.entries;
    for (const auto [particle, vertex] : incoming_) entries[particle].end_vertex = vertex;
    int vertex_count = record_.graph.vertex_count;
    for (std::size_t particle = 0; particle < parents_.size(); ++particle) {
      if (parents_[particle] == 0) continue;
      int& vertex = entries[parents_[particle] - 1].end_vertex;
      const int is_new = vertex == Record::no_vertex ? 1 : 0;  // As good as random, so there is no branch on it.
      vertex += is_new * (vertex_count - Record::no_vertex);
      vertex_count += is_new;
      entries[particle].production_vertex = vertex;
    }
    record_.graph.vertex_count = vertex_count;
  }

  Fields fields_;
  Event& event_;
  ScannedRecord record_;
  VertexIds vertices_{record_.graph};
  int particle_count_ = 0;
  std::vector<Link> incoming_;
  std::vector<int> parents_;  ///< For each particle, the id of its parent particle, or 0.
};

}  // namespace

ScannedRecord scan_hepmc3(std::string_view text, std::int64_t line, Event& event) {
  return HepMc3Scanner(text, line, event).scan();
}

}  // namespace flavjet
