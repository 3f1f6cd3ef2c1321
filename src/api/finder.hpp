#pragma once

#include <optional>
#include <span>

#include "flavjet/flavjet.h"
#include "processor/processor.hpp"

/// What stands behind the C interface. Its functions throw UsageError or InputError.
struct flavjet_finder {
 public:
  explicit flavjet_finder(const std::string& options);

  const flavjet::JetSettings& settings() const { return own_.settings; }
  const std::string& warning() const { return warning_; }
  const std::string& hints();

  /// Must begin each call that has an event, so that one which fails leaves no jets.
  void begin_event() {
    last_ = nullptr;
    ++index_;
  }
  const flavjet::ClusteredEvent& find(std::span<const flavjet_particle> particles);
  const flavjet::ClusteredEvent& find(std::span<const flavjet_entry> entries, std::span<const flavjet_link> links);
  const flavjet::ClusteredEvent& label(std::span<const flavjet_entry> entries, std::span<const flavjet_link> links,
                                       std::span<const flavjet_jet> jets);

  // Of the last call.
  double field(int jet, const std::string& name) const;
  std::vector<flavjet_step> steps();

 private:
  struct Mode {
    explicit Mode(flavjet::JetSettings chosen) : settings(std::move(chosen)) {}
    flavjet::JetSettings settings;
    flavjet::Processor processor{settings};
  };

  const flavjet::ClusteredEvent& last() const;
  const flavjet::ClusteredEvent& process(Mode& mode, flavjet::Record record,
                                         std::optional<std::vector<flavjet::FourMomentum>> given_jets = {});

  flavjet::OptionValues values_;
  Mode own_{flavjet::JetSettings(values_)};
  std::optional<Mode> for_given_jets_;
  std::optional<Mode> to_the_end_;  ///< Of a sequence that stops at exclusive jets.
  std::string warning_;

  flavjet::Event event_;
  flavjet::Event partons_;  ///< Nothing but its particles ever changes.
  const flavjet::ClusteredEvent* last_ = nullptr;
  std::size_t last_count_ = 0;  ///< Of the caller's particles or entries.
  std::int64_t index_ = -1;
  std::vector<flavjet::Warning> warnings_;  ///< The first of each kind.
  std::string hints_;
};
