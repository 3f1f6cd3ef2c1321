#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "read/scanned_record.hpp"
#include "retag/retagging.hpp"

namespace flavjet {

using Write = std::function<void(std::string_view)>;

/// The text of a HepMC event with a retagging put in. It keeps the original alive, and copies none of it.
class EditedEvent {
 public:
  /// The record must be from flavjet's own HepMC scanners. Throws InputError if no id is left for a stand-in.
  EditedEvent(const Record& record, const Retagging& retagging);

  bool is_version_2() const { return original_->landmarks.is_version_2; }
  std::int64_t margins_before() const { return original_->text.margins_before; }

  /// In pieces.
  void write(const Write& write) const;

 private:
  struct Edit {
    std::string_view old;
    std::string replacement;
  };

  void replace_word_before(const char* end, std::int64_t value);
  void insert(const char* at, std::string lines);
  void add_to_version_3(const Record& record, const Retagging& retagging);
  void add_to_version_2(const Record& record, const Retagging& retagging);

  std::shared_ptr<const MomentaInText> original_;
  std::vector<Edit> edits_;  ///< In the order of the text.
};

}  // namespace flavjet
