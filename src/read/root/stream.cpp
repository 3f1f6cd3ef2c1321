#include <fmt/format.h>

#include "base/number.hpp"
#include "base/text.hpp"
#include "read/root/chunk.hpp"
#include "read/root/root.hpp"

namespace flavjet {
namespace {

constexpr std::string_view stream_mark =
    "\x89"
    "FJR";
constexpr std::string_view stream_version = "1";

template <class T>
NamedArrays::Array array_in(const Block& block, std::size_t bytes) {
  return std::span(reinterpret_cast<const T*>(block.get()), bytes / sizeof(T));
}

class RootStream : public EventSource {
 public:
  explicit RootStream(std::unique_ptr<Source> source) : source_(std::move(source)) {
    if (read_line() != fmt::format("{} {}", stream_mark, stream_version))
      throw FileError("flavjet-root is of another version than flavjet; install both from the same source");
  }

  std::optional<EventText> next() override {
    particles_in_batch_ = 0;
    while (!has_ended_ && !has_event()) read_chunk();
    return next_in_buffer();
  }

  /// A chunk is cut into batches, so that the threads share it.
  std::optional<EventText> next_in_buffer() override {
    constexpr std::size_t batch = 20'000;
    if (!has_event() || particles_in_batch_ > batch) return std::nullopt;
    const auto i = static_cast<std::size_t>(entry_++ - chunk_->first_entry);
    particles_in_batch_ += chunk_->particles.count_in(i);
    EventText event{.text = {}, .line = entry_, .preamble = chunk_};
    if (chunk_->groups != GroupMark::Kind::none) event.group = {chunk_->groups, chunk_->number[i]};
    return event;
  }

  /// It does wait. A file is soon read, and the answer must not depend on how soon.
  std::optional<EventText> next_without_waiting() override { return next(); }
  bool has_ended() const override { return has_ended_; }
  bool has_entries() const override { return true; }

 private:
  bool has_event() const { return chunk_ && entry_ < chunk_->first_entry + std::ssize(*chunk_); }

  void read_chunk() {
    try {
      NamedArrays arrays;
      std::vector<Block> blocks;
      std::string line;
      while ((line = read_line()) != "chunk" && line != "end" && line != "wait")
        read_array(split_at_blanks(line), arrays, blocks);
      has_ended_ = line != "chunk";
      if (char more = 0; line == "end" && source_->read(&more, 1) > 0)
        throw FileError("more follows the end of flavjet-root's stream; give each file by its name");
      if (!has_ended_) adopt(std::make_shared<RootChunk>(arrays, std::move(blocks), entry_));
    } catch (FileError& error) {
      error.line = entry_ + 1;
      throw;
    }
  }

  void adopt(std::shared_ptr<RootChunk> chunk) {
    if (chunk_) chunk->merging_factor = chunk_->merging_factor;
    for (std::size_t i = 0; chunk->merging && !chunk->merging_factor && i < chunk->size(); ++i) {
      chunk->merging_factor = chunk->merging->factor_in(chunk->weights_of(i));
      chunk->first_with_factor = entry_ + static_cast<std::int64_t>(i);
    }
    chunk_ = std::move(chunk);
  }

  /// The words are its name, its type as NumPy writes that, and its size in bytes.
  void read_array(const std::vector<std::string_view>& words, NamedArrays& arrays, std::vector<Block>& blocks) {
    static const std::map<std::string_view, NamedArrays::Array (*)(const Block&, std::size_t)> types{
        {"f8", array_in<double>},
        {"f4", array_in<float>},
        {"i8", array_in<std::int64_t>},
        {"i4", array_in<std::int32_t>},
        {"u1", array_in<std::uint8_t>}};
    constexpr std::int64_t most_bytes = std::int64_t{1} << 32;
    const std::int64_t bytes = words.size() == 3 ? to_integer(words[2]).value_or(-1) : -1;
    if (bytes < 0 || bytes > most_bytes || !types.contains(words[1]))
      throw FileError("flavjet-root's stream is damaged");
    const Block& block = blocks.emplace_back(new char[bytes]);
    read_all(block.get(), bytes);
    arrays.add(std::string(words[0]), types.at(words[1])(block, bytes));
  }

  /// Lines are padded to one length, so that none needs a search or a buffer.
  std::string read_line() {
    constexpr std::size_t length = 64;
    std::string line(length, ' ');
    read_all(line.data(), length);
    return std::string(trim(std::string_view(line).substr(0, length - 1)));
  }

  void read_all(char* into, std::size_t size) {
    for (std::size_t count = 0; size > 0; into += count, size -= count) {
      count = source_->read(into, size);
      if (count == 0) throw FileError("flavjet-root's stream is cut short");
    }
  }

  std::unique_ptr<Source> source_;
  std::shared_ptr<const RootChunk> chunk_;
  std::int64_t entry_ = 0;
  std::size_t particles_in_batch_ = 0;
  bool has_ended_ = false;
};

}  // namespace

bool is_root_stream(PeekableSource& source) { return source.peek(stream_mark.size()).starts_with(stream_mark); }

std::unique_ptr<EventSource> root_events(std::unique_ptr<Source> source) {
  return std::make_unique<RootStream>(std::move(source));
}

}  // namespace flavjet
