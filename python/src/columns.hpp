#pragma once

#include <nanobind/nanobind.h>

#include <cstdint>
#include <vector>

#include "processor/fields.hpp"

namespace flavjet::python {

/// Hands a vector's memory to a NumPy array.
template <class T>
nanobind::object to_numpy(std::vector<T>& values);

/// The values of one field, or of one member of its objects, one after another.
class Column {
 public:
  explicit Column(const Field& field) : Column({field.name, field.type, field.may_lack_value, field.members}, true) {}

  const std::string& name() const { return name_; }
  void add(const FieldValue& value);

  /// Gives up the values, in the form that _results.py describes. Only this needs the GIL.
  nanobind::object take();

 private:
  Column(const Field::Member& member, bool is_field);
  void add_object(Objects::const_iterator& at);
  nanobind::object take_values();

  std::string name_;
  Field::Type type_;
  bool may_lack_value_;
  bool is_field_;  ///< Only then are objects a list.
  std::vector<Column> members_;
  std::vector<std::int8_t> has_value_;
  std::vector<std::int64_t> offsets_{0};
  std::vector<std::int64_t> integers_;
  std::vector<double> reals_;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace flavjet::python
