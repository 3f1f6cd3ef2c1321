#include "read/bytes/input_files.hpp"

#include <algorithm>
#include <filesystem>

#include "base/error.hpp"
#include "read/bytes/decompress.hpp"
#include "read/bytes/limits.hpp"
#include "read/bytes/read_ahead.hpp"

namespace flavjet {
namespace {

constexpr std::size_t head_start = 64 * mebibyte;
constexpr int most_opened_early = 8;
constexpr std::string_view root_mark{"root\0", 5};

/// Unlike a pipe, such a file never keeps its reader waiting, and opening it early disturbs no producer.
bool is_regular(const std::string& path) {
  std::error_code error;
  return path != "-" && std::filesystem::is_regular_file(path, error);
}

/// Python is slow to start, so one flavjet-root serves the run. It hears of a file only when that is first read, and
/// so after the last has ended. An older one ends with its first file, and is started again.
class RootFile : public Source {
 public:
  /// A name such as /dev/stdin would mean something else to another process.
  RootFile(const std::string& path, std::unique_ptr<Program>& reader, const Interrupt& interrupt)
      : path_(std::filesystem::canonical(path)), reader_(reader), interrupt_(interrupt) {}

  std::size_t read(char* into, std::size_t size) override { return reader().read(into, size); }
  bool paused() override { return reader().paused(); }

 private:
  Program& reader() {
    if (is_asked_for_) return *reader_;
    if (reader_ && !reader_->has_ended()) {
      reader_->tell(path_ + '\0');
    } else {
      reader_ = start_program({program_, path_}, "FLAVJET_ROOT_WAITS=1", interrupt_);
    }
    is_asked_for_ = true;
    return *reader_;
  }

  static std::string find() {
    if (auto program = find_program("flavjet-root")) return *program;
    throw FileError(
        "this is a ROOT file, and flavjet-root, which reads those, is not on PATH. It comes with flavjet's Python "
        "package: run 'pip install .' in flavjet's source, as docs/python.md describes");
  }

  std::string program_ = find();
  std::string path_;
  std::unique_ptr<Program>& reader_;
  const Interrupt& interrupt_;
  bool is_asked_for_ = false;
};

}  // namespace

OpenInput InputFiles::open(const std::string& path) {
  auto file = std::make_unique<PeekableSource>(open_file(path, interrupt_));
  if (is_regular(path) && file->peek(root_mark.size()).starts_with(root_mark))
    return {std::make_unique<RootFile>(path, root_reader_, interrupt_), true};
  if (threads_ == 1 || !is_regular(path) || !is_compressed(*file)) return {decompressed(std::move(file))};
  return {std::make_unique<ReadAhead>(decompressed(std::move(file)), head_start)};
}

void InputFiles::open_early() {
  // Decompressing an event costs about as much as all its other work, so it can use half of the threads.
  const auto wanted = static_cast<std::size_t>(std::min((threads_ - 1) / 2, most_opened_early));
  try {
    for (std::size_t input = next_ + opened_early_.size(); input < std::min(next_ + wanted, paths_.size()); ++input) {
      if (!is_regular(paths_[input])) return;
      opened_early_.push_back(open(paths_[input]));
    }
  } catch (const std::exception&) {
    // It is opened again in its turn, and reported then.
  }
}

OpenInput InputFiles::open_next() {
  const std::string& path = paths_[next_++];
  if (opened_early_.empty()) opened_early_.push_back(open(path));
  auto source = std::move(opened_early_.front());
  opened_early_.pop_front();
  if (is_regular(path)) open_early();  // A pipe's producer may still be writing the later files.
  return source;
}

}  // namespace flavjet
