#include "read/bytes/decode.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "base/error.hpp"
#include "read/bytes/filter.hpp"

namespace flavjet {
namespace {

using namespace std::string_view_literals;

class ToUtf8 : public Codec {
 public:
  explicit ToUtf8(const char* encoding) : converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw FileError(fmt::format("this system cannot convert from {}; save the file as UTF-8", encoding));
    }
  }
  ~ToUtf8() override { iconv_close(converter_); }

  State convert(std::span<char>& in, std::span<char>& out) override {
    char* from = in.data();
    char* to = out.data();
    std::size_t in_left = in.size();
    std::size_t out_left = out.size();
    const bool stopped = iconv(converter_, &from, &in_left, &to, &out_left) == static_cast<std::size_t>(-1);
    in = in.last(in_left);
    out = out.last(out_left);
    return stopped && errno == EILSEQ ? State::corrupt : State::between_members;
  }

 private:
  iconv_t converter_;
};

/// Old Macs, and Excel on new ones, end lines with CR alone.
class CarriageReturnsToNewlines : public Codec {
 public:
  State convert(std::span<char>& in, std::span<char>& out) override {
    for (; !in.empty() && !out.empty(); in = in.subspan(1)) {
      const bool second_half = std::exchange(after_return_, in.front() == '\r') && in.front() == '\n';
      if (second_half) continue;
      out.front() = after_return_ ? '\n' : in.front();
      out = out.subspan(1);
    }
    return State::between_members;
  }

 private:
  bool after_return_ = false;
};

const char* wide_encoding(std::string_view start) {
  if (start.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (start.starts_with("\xff\xfe")) return "UTF-16LE";
  if (start.starts_with("\xfe\xff")) return "UTF-16BE";
  // With no mark, UTF-16 shows as text and zeros by turns.
  const auto text_at = [start](std::size_t first) {
    for (std::size_t i = 0; i < std::min<std::size_t>(start.size(), 16); ++i) {
      if (i % 2 == first ? start[i] < '\t' : start[i] != '\0') return false;
    }
    return start.size() >= 4;
  };
  return text_at(0) ? "UTF-16LE" : text_at(1) ? "UTF-16BE" : nullptr;
}

void refuse_binary(std::string_view start) {
  struct Signature {
    std::size_t offset;
    std::string_view bytes;
    std::string_view advice;
  };
  constexpr auto signatures = std::to_array<Signature>({
      {0, "root\0"sv,
       "a ROOT file, which cannot be read from standard input, a pipe or a compressed stream. Give the name of the "
       "file itself, as in flavjet events.root"},
      {0, "hmpb", "a HepMC3 protobuf file. Convert it to text with HepMC3's convert_example (-o hepmc3)"},
      {0, "\x89HDF", "an HDF5 file. Convert it to LHE or a particle list, with h5py for instance"},
      {0, "\x93NUMPY", "a NumPy array. Save it as text with numpy.savetxt"},
      {0, "PAR1", "a Parquet file. Convert it to CSV, with pandas for instance"},
      {0, "PK\x03\x04", "a zip archive, a spreadsheet or a .npz file. Unpack it, or save it as CSV"},
      {0, "\xd0\xcf\x11\xe0", "an Excel workbook. Save it as CSV"},
      {0, "\x04\x22\x4d\x18", "compressed with LZ4. Pipe it through lz4 -dc"},
      {257, "ustar", "a tar archive. Unpack it, or pipe it through tar -xO"},
  });
  for (const auto& [offset, bytes, advice] : signatures) {
    if (start.size() > offset && start.substr(offset).starts_with(bytes))
      throw FileError(fmt::format("this is {}", advice));
  }
  // Zeros further on are damage, which the parsers report with its line.
  const std::string_view first_line = start.substr(0, start.find('\n'));
  const auto is_control = [](char c) { return c >= '\0' && c < '\a'; };
  if (std::ranges::any_of(first_line, is_control) || std::ranges::any_of(start.substr(0, 32), is_control)) {
    throw FileError("this is a binary file. Convert it to HepMC, LHE or HEPEVT text, or to a particle list");
  }
}

}  // namespace

std::unique_ptr<Source> decoded(std::unique_ptr<PeekableSource> source) {
  if (const char* encoding = wide_encoding(source->peek(4))) {
    const std::string name = fmt::format("{} text", encoding);
    source = std::make_unique<PeekableSource>(filtered(std::move(source), std::make_unique<ToUtf8>(encoding), name));
  }
  const std::string start(source->peek(4));
  refuse_binary(start);
  if (constexpr std::string_view mark = "\xef\xbb\xbf"; start.starts_with(mark)) {
    std::array<char, mark.size()> skipped{};
    source->read(skipped.data(), skipped.size());
  }
  const std::size_t line_end = start.find_first_of("\r\n");
  const std::size_t after = start.find_first_not_of('\r', line_end);
  if (after == std::string::npos || start[after] == '\n') return source;
  return filtered(std::move(source), std::make_unique<CarriageReturnsToNewlines>(), "text");
}

}  // namespace flavjet
