#include <cstdint>
#include <cstdlib>
#include <deque>

#include "processor/processor.hpp"
#include "read/hepmc/hepmc.hpp"
#include "read/reader.hpp"
#include "retag/listing_writer.hpp"

namespace flavjet {
namespace {

const JetSettings& settings_for(std::size_t choice) {
  static const std::deque<JetSettings> all = [] {
    std::deque<JetSettings> made;
    for (const auto& [algorithm, flavours] : {std::pair{"ifn", "bc"}, {"antikt:scheme=mod2", "b"}, {"ghost", "c"}}) {
      OptionValues values(shared_options_of(retag_command));
      values.replace("algorithm", algorithm);
      values.replace("flavours", flavours);
      values.replace("jets", "stable");
      values.replace("ptmin", "1");
      made.emplace_back(values).selection.needs_tags = true;
    }
    return made;
  }();
  return all[choice % all.size()];
}

/// The edited event must read back with the new codes, and with two more particles for each stand-in.
void check(const EditedEvent& edited, const Record& before, const Retagging& retagging) {
  std::string text;
  edited.write([&](std::string_view piece) { text += piece; });
  std::vector<int> expected;
  for (std::size_t i = 0; i < before.entries.size(); ++i)
    expected.push_back(retagging.new_codes[i] != 0 ? retagging.new_codes[i] : before.entries[i].pdg);
  for (const Retagging::StandIn& stand_in : retagging.stand_ins) expected.insert(expected.end(), {stand_in.pdg, 93});
  try {
    Event unused;
    const ScannedRecord after = (edited.is_version_2() ? scan_hepmc2 : scan_hepmc3)(text, 1, unused);
    // A new code may make one of HepMC2's particles look like the repeat of another.
    if (!after.landmarks.repeats.empty()) return;
    if (!std::ranges::is_permutation(expected, after.graph.entries, {}, {}, &Record::Entry::pdg)) std::abort();
  } catch (const InputError&) {
    std::abort();
  }
}

/// As --skip-bad would.
void retag(std::string_view bytes) {
  ReadOptions options;
  options.margins = std::make_shared<Margins>();
  ListingWriter writer(*options.margins, "T\n", [](std::string_view) {});
  Processor processor(settings_for(bytes.size()));
  Reader reader(std::make_unique<PeekableSource>(nullptr, std::string(bytes)), options, Format::hepmc3);
  for (bool more = true; more;) {
    try {
      const auto text = reader.next();
      more = text.has_value();
      if (!text) continue;
      Event event = parse_event(*text, options);
      const Retagging retagging = retagging_of(*processor.process(event, 0));
      const EditedEvent edited(event.record, retagging);
      check(edited, event.record, retagging);
      writer.write(edited);
    } catch (const InputError&) {
      continue;
    }
  }
  writer.finish(true);
}

}  // namespace
}  // namespace flavjet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  flavjet::retag({reinterpret_cast<const char*>(data), size});
  return 0;
} catch (const flavjet::FileError&) {
  return 0;
}
