#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace flavjet::hdf5 {

enum class Type { boolean, int32, int64, float32, float64 };

constexpr std::size_t size_of(Type type) {
  return type == Type::boolean ? 1 : type == Type::int32 || type == Type::float32 ? 4 : 8;
}

struct Member {
  std::string name;
  Type type;
};

/// A dataset of records that grows by rows. A record is its members with no gaps, in the machine's byte order.
struct Layout {
  std::string name;
  std::vector<Member> members;
  std::size_t columns = 0;  ///< The records in a row, or 0 for a dataset of one dimension.

  std::size_t record_size() const;

  /// `absent` if there is no such member.
  std::size_t offset_of(std::string_view member_name) const;

  std::size_t records_per_row() const { return columns > 0 ? columns : 1; }
  std::size_t rows_per_chunk() const;
};

/// An HDF5 file being written, by one thread at a time. Every failure throws FileError. A file that is not closed is
/// abandoned as it is.
class File {
 public:
  virtual ~File() = default;

  /// Returns the handle for append_chunk().
  virtual std::size_t add_dataset(const Layout& layout) = 0;

  /// `chunk` is a whole one, shuffled and deflated. Only the last may have fewer `rows` in use.
  virtual void append_chunk(std::size_t dataset, std::size_t rows, std::string_view chunk) = 0;

  /// Of the root. The text is UTF-8.
  virtual void set_attribute(const std::string& name, const std::string& text) = 0;
  virtual void close() = 0;
};

/// Messages call the file `name`. Throws UsageError in a build without HDF5.
std::unique_ptr<File> create_file(const std::string& path, const std::string& name);

}  // namespace flavjet::hdf5
