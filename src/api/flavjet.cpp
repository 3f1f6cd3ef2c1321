#include "flavjet/flavjet.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "api/default_arithmetic.hpp"
#include "api/finder.hpp"
#include "api/steps.hpp"

namespace flavjet {
namespace {

/// Of fixed size, so that it can tell of a lack of memory.
thread_local std::array<char, 1024> last_error{};

void set_error(std::string_view cause, std::size_t from = 0) {
  last_error[from + cause.copy(&last_error[from], last_error.size() - 1 - from)] = '\0';
}

/// Returns work(), or `failure` if that throws. Never inlined, so that no arithmetic moves out of it.
template <class Result, class Work>
[[gnu::noinline]] Result catching(Result failure, Work work) noexcept {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    set_error("out of memory");
  } catch (const InputError& error) {
    const int length = error.line == 0
                           ? 0
                           : std::snprintf(last_error.data(), last_error.size(),
                                           "particle %d (counted from 0): ", static_cast<int>(error.line - 1));
    set_error(error.what(), length);
  } catch (const std::exception& error) {
    set_error(error.what());
  }
  return failure;
}

template <class Item>
Item& checked(Item* pointer, const char* name = "the finder") {
  if (pointer == nullptr) throw InputError(fmt::format("{} is NULL", name));
  return *pointer;
}

template <class Item>
std::span<Item> checked_span(Item* items, int size, const char* name, const char* size_name) {
  if (size < 0) throw InputError(fmt::format("{} is negative: {}", size_name, size));
  if (items == nullptr && size > 0) throw InputError(fmt::format("{} is NULL, but {} is {}", name, size_name, size));
  return {items, static_cast<std::size_t>(size)};
}

int write_jets(const ClusteredEvent& clustered, std::span<flavjet_jet> room, int* jet_of, int count) {
  const Jets<FourMomentum>& jets = clustered.jets.front();
  for (std::size_t jet = 0; jet < std::min(jets.size(), room.size()); ++jet) {
    const FourMomentum& p = jets.momentum(jet);
    room[jet] = {p.px, p.py, p.pz, p.E, {}, jets.constituent_count(jet)};
    std::ranges::copy(jets.flavour(jet).net, room[jet].flavour);
  }
  if (jet_of != nullptr) {
    std::fill_n(jet_of, count, -1);
    const std::vector<Particle>& particles = clustered.particles_of(0);
    const std::vector<Index>& jet_of_particle = clustered.jet_of_each(0);
    for (std::size_t i = 0; i < particles.size(); ++i) jet_of[particles[i].entry] = jet_of_particle[i];
  }
  return static_cast<int>(jets.size());
}

}  // namespace
}  // namespace flavjet

using namespace flavjet;

flavjet_finder* flavjet_new(const char* options) {
  const DefaultArithmetic arithmetic;
  return catching<flavjet_finder*>(nullptr, [&] { return new flavjet_finder(options == nullptr ? "" : options); });
}

int flavjet_find(flavjet_finder* finder, const flavjet_particle* particles, int count, flavjet_jet* jets, int room,
                 int* jet_of) {
  const DefaultDoubleArithmetic arithmetic;
  return catching(-1, [&] {
    checked(finder).begin_event();
    const auto input = checked_span(particles, count, "particles", "count");
    const auto output = checked_span(jets, room, "jets", "room");
    return write_jets(finder->find(input), output, jet_of, count);
  });
}

int flavjet_find_in_record(flavjet_finder* finder, const flavjet_entry* entries, int count, const flavjet_link* links,
                           int link_count, flavjet_jet* jets, int room, int* jet_of) {
  const DefaultDoubleArithmetic arithmetic;
  return catching(-1, [&] {
    checked(finder).begin_event();
    const auto input = checked_span(entries, count, "entries", "count");
    const auto output = checked_span(jets, room, "jets", "room");
    return write_jets(finder->find(input, checked_span(links, link_count, "links", "link_count")), output, jet_of,
                      count);
  });
}

int flavjet_label(flavjet_finder* finder, const flavjet_entry* entries, int count, const flavjet_link* links,
                  int link_count, flavjet_jet* jets, int jet_count) {
  const DefaultArithmetic arithmetic;
  return catching(-1, [&] {
    checked(finder).begin_event();
    const auto input = checked_span(entries, count, "entries", "count");
    const auto given = checked_span(jets, jet_count, "jets", "jet_count");
    const auto& labelled =
        finder->label(input, checked_span(links, link_count, "links", "link_count"), given).jets.front();
    for (std::size_t jet = 0; jet < given.size(); ++jet)
      std::ranges::copy(labelled.flavour(jet).net, given[jet].flavour);
    return 0;
  });
}

double flavjet_field(flavjet_finder* finder, int jet, const char* name) {
  const DefaultDoubleArithmetic arithmetic;
  return catching(std::nan(""), [&] { return checked(finder).field(jet, &checked(name, "the name")); });
}

const char* flavjet_hints(flavjet_finder* finder) {
  const DefaultArithmetic arithmetic;
  return catching("", [&] { return checked(finder).hints().c_str(); });
}

int flavjet_definition_of(const flavjet_finder* finder, flavjet_definition* definition) {
  const DefaultDoubleArithmetic arithmetic;
  return catching(-1, [&] {
    checked(definition, "the definition") = definition_of(checked(finder).settings());
    return 0;
  });
}

int flavjet_steps(flavjet_finder* finder, flavjet_step* steps, int room) {
  const DefaultDoubleArithmetic arithmetic;
  return catching(-1, [&] {
    const auto output = checked_span(steps, room, "steps", "room");
    const std::vector<flavjet_step> all = checked(finder).steps();
    std::copy_n(all.begin(), std::min(all.size(), output.size()), output.begin());
    return static_cast<int>(all.size());
  });
}

const char* flavjet_error() { return last_error.data(); }

const char* flavjet_warning(const flavjet_finder* finder) { return finder == nullptr ? "" : finder->warning().c_str(); }

void flavjet_free(flavjet_finder* finder) { delete finder; }
