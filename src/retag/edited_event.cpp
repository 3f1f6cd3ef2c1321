#include "retag/edited_event.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <optional>

namespace flavjet {
namespace {

// Some routines crash on a hadron with no decay, so a stand-in decays to a particle that no final state holds.
constexpr int product_code = 93;
constexpr int product_status = 201;

/// A line's tag or a blank stands before it.
std::string_view word_before(const char* end) {
  while (is_blank(end[-1])) --end;
  const char* begin = end;
  while (!is_blank(begin[-1])) --begin;
  return {begin, end};
}

/// px py pz E m.
std::string numbers_of(const FourMomentum& in_gev, const Record& record) {
  const FourMomentum p = (1 / record.gev_per_unit) * in_gev;
  return fmt::format("{:.16e} {:.16e} {:.16e} {:.16e} {:.16e}", p.px, p.py, p.pz, p.E, std::max(0.0, p.mass()));
}

/// A particle from the first beam's vertex. With no beam, one from the first vertex that no heavy hadron or tau could
/// lead to, since their descendants are not prompt.
std::optional<std::size_t> sibling_for_stand_ins(const Record& record) {
  const VertexLists children = VertexLists::outgoing(record);
  for (const Record::Entry& entry : record.entries) {
    if (entry.status == status_code::beam && children.exist(entry.end_vertex)) return children.first(entry.end_vertex);
  }
  std::vector<int> decaying;
  for (int i = 0; i < std::ssize(record.entries); ++i) {
    const int pdg = record.entries[i].pdg;
    if (unsigned_code(pdg) == tau_code ||
        (is_hadron(pdg) && (flavour_of(pdg)[bottom] != 0 || flavour_of(pdg)[charm] != 0)))
      decaying.push_back(i);
  }
  const std::vector<int> above = vertices_below(record, children, decaying);
  for (std::size_t i = 0; i < record.entries.size(); ++i) {
    const int vertex = record.entries[i].production_vertex;
    if (vertex != Record::no_vertex && above[vertex] == VertexLists::none) return i;
  }
  return std::nullopt;
}

}  // namespace

EditedEvent::EditedEvent(const Record& record, const Retagging& retagging)
    : original_(std::static_pointer_cast<const MomentaInText>(record.momenta)) {
  const Landmarks& landmarks = original_->landmarks;
  const std::vector<int>& codes = retagging.new_codes;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    if (codes[i] != 0) replace_word_before(original_->places[i].momentum, codes[i]);
  }
  for (const auto& [momentum, entry] : landmarks.repeats) {
    if (codes[entry] != 0) replace_word_before(momentum, codes[entry]);
  }
  if (const std::int64_t count = std::ssize(retagging.stand_ins); count > 0) {
    if (std::max({landmarks.highest_particle_id + 2 * count, count - landmarks.lowest_vertex_id,
                  landmarks.vertex_count + count}) >= INT_MAX)
      throw InputError("the event's ids leave none for a stand-in");
    replace_word_before(landmarks.after_vertex_count, landmarks.vertex_count + count);
    is_version_2() ? add_to_version_2(record, retagging) : add_to_version_3(record, retagging);
  }
  std::ranges::stable_sort(edits_, {}, [](const Edit& edit) { return edit.old.data(); });
}

void EditedEvent::write(const Write& write) const {
  const std::string_view text = original_->text.text;
  const char* at = text.data();
  for (const auto& [old, replacement] : edits_) {
    write({at, old.data()});
    write(replacement);
    at = old.data() + old.size();
  }
  write({at, text.data() + text.size()});
}

void EditedEvent::replace_word_before(const char* end, std::int64_t value) {
  edits_.push_back({word_before(end), std::to_string(value)});
}

void EditedEvent::insert(const char* at, std::string lines) { edits_.push_back({{at, at}, std::move(lines)}); }

/// P id parent pdg px py pz E m status. HepMC3's reader wants all who leave a vertex to name their parent alike: by the
/// vertex, or by the one particle that enters it.
void EditedEvent::add_to_version_3(const Record& record, const Retagging& retagging) {
  const Landmarks& landmarks = original_->landmarks;
  const auto sibling = sibling_for_stand_ins(record);
  const std::string_view parent = sibling ? word_before(word_before(original_->places[*sibling].momentum).data()) : "0";
  int id = landmarks.highest_particle_id;
  for (const auto& [pdg, p] : retagging.stand_ins) {
    insert(landmarks.end, fmt::format("P {0} {2} {3} {4} {5}\nP {1} {0} {6} {4} {7}\n", id + 1, id + 2, parent, pdg,
                                      numbers_of(p, record), status_code::decayed, product_code, product_status));
    id += 2;
  }
  replace_word_before(landmarks.after_particle_count, id);
}

/// V id status x y z t orphans outgoing weights, and then for each P id pdg px py pz E m status θ φ end-vertex flows.
void EditedEvent::add_to_version_2(const Record& record, const Retagging& retagging) {
  const Landmarks& landmarks = original_->landmarks;
  const auto sibling = sibling_for_stand_ins(record);
  int id = landmarks.highest_particle_id;
  int vertex = landmarks.lowest_vertex_id;
  std::string stand_ins;
  std::string decays;
  for (const auto& [pdg, p] : retagging.stand_ins) {
    const std::string numbers = numbers_of(p, record);
    decays += fmt::format("V {} 0 0 0 0 0 {} 1 0\n", --vertex, sibling ? 0 : 1);
    (sibling ? stand_ins : decays) +=
        fmt::format("P {} {} {} {} 0 0 {} 0\n", ++id, pdg, numbers, status_code::decayed, vertex);
    decays += fmt::format("P {} {} {} {} 0 0 0 0\n", ++id, product_code, numbers, product_status);
  }
  if (sibling) {
    const std::string_view text = original_->text.text;
    const auto place = static_cast<std::size_t>(original_->places[*sibling].momentum - text.data());
    Fields fields(text.substr(text.rfind("\nV", place) + 1), 0);
    constexpr int words_before_outgoing = 8;
    for (int i = 0; i < words_before_outgoing; ++i) fields.word();
    const int outgoing = fields.count("the number of outgoing particles");
    replace_word_before(fields.position(), outgoing + std::ssize(retagging.stand_ins));
    // At the end of the vertex, since its orphans must come first.
    const std::size_t next_vertex = text.find("\nV", place);
    insert(next_vertex == absent ? landmarks.end : std::min(landmarks.end, text.data() + next_vertex + 1),
           std::move(stand_ins));
  }
  insert(landmarks.end, std::move(decays));
}

}  // namespace flavjet
