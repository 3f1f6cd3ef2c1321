#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <cstdint>
#include <vector>

#include "processor/fields.hpp"

namespace flavjet::python {

/// Hands a vector's memory to a NumPy array.
template <class T>
nanobind::object to_numpy(std::vector<T>& values);

// Each take() gives up its values in the form that _results.py describes. Only those need the GIL.

class Texts {
 public:
  void add(std::string_view text);
  nanobind::object take();

 private:
  std::vector<std::int64_t> offsets_{0};
  std::vector<std::uint8_t> bytes_;
};

class MomentumColumns {
 public:
  void add(const FourMomentum& p);
  void take_into(nanobind::dict& members);

 private:
  std::array<std::vector<double>, 4> components_;
};

class BranchColumns {
 public:
  void add(const Branch& branch);
  nanobind::object take();

 private:
  MomentumColumns momenta_;
  Texts flavours_;
  std::vector<std::int8_t> has_flavour_;
};

/// The values of one field, for one jet after another.
class FieldColumn {
 public:
  explicit FieldColumn(const Field& field) : field_(field) {}

  const std::string& name() const { return field_.name; }
  void add(const FieldValue& value);
  nanobind::object take();

 private:
  void append(PendingGroup /*none*/) {}
  void append(NoValue /*none*/);
  void append(std::int64_t value) { integers_.push_back(value); }
  void append(double value) { reals_.push_back(value); }
  void append(const std::string& text) { texts_.add(text); }
  void append(const std::vector<int>& ids);
  void append(const std::vector<Particle>& particles);
  void append(const std::vector<Splitting>& splittings);
  nanobind::object take_values();

  const Field& field_;
  std::vector<std::int8_t> has_value_;
  std::vector<std::int64_t> integers_;
  std::vector<double> reals_;
  Texts texts_;

  // For lists.
  std::vector<std::int64_t> offsets_{0};
  std::vector<std::int64_t> codes_;
  MomentumColumns momenta_;
  std::vector<double> deltas_;
  std::vector<double> kts_;
  BranchColumns harder_;
  BranchColumns softer_;
};

}  // namespace flavjet::python
