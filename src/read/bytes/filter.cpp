#include "read/bytes/filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/error.hpp"
#include "read/bytes/limits.hpp"

namespace flavjet {
namespace {

class FilteredSource : public Source {
 public:
  FilteredSource(std::unique_ptr<Source> source, std::unique_ptr<Codec> codec, std::string name)
      : source_(std::move(source)), codec_(std::move(codec)), name_(std::move(name)) {}

  std::size_t read(char* into, std::size_t size) override {
    while (true) {
      throw_if_failed();
      std::span<char> out(into, size);
      const std::size_t unread = in_.size();
      if (unread > 0 || state_ == Codec::State::inside) state_ = codec_->convert(in_, out);
      starved_ = in_.empty() && !out.empty();
      if (out.size() < size) return size - out.size();
      throw_if_failed();
      if (in_.size() < unread || refill()) continue;
      if (state_ == Codec::State::inside || !in_.empty()) throw InputError("the " + name_ + " is cut short");
      return 0;
    }
  }

  bool paused() override { return starved_ && source_->paused(); }

 private:
  void throw_if_failed() const {
    if (state_ == Codec::State::corrupt) throw FileError("the " + name_ + " is corrupt");
    if (state_ == Codec::State::window_too_large) {
      throw FileError(
          fmt::format("the {} needs a window or dictionary larger than the limit of {} MiB; decompress it into a pipe",
                      name_, max_window_bytes / mebibyte));
    }
  }

  /// Keeps what the codec could not use yet, such as half a character.
  bool refill() {
    if (ended_) return false;
    const std::size_t kept = in_.size();
    if (in_.data() != buffer_.data()) std::ranges::copy(in_, buffer_.begin());
    const std::size_t count = source_->read(buffer_.data() + kept, buffer_.size() - kept);
    in_ = {buffer_.data(), kept + count};
    ended_ = count == 0;
    return !ended_;
  }

  std::unique_ptr<Source> source_;
  std::unique_ptr<Codec> codec_;
  std::string name_;
  std::vector<char> buffer_ = std::vector<char>(mebibyte / 8);
  std::span<char> in_;
  Codec::State state_ = Codec::State::between_members;
  bool starved_ = true;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Source> filtered(std::unique_ptr<Source> source, std::unique_ptr<Codec> codec, std::string name) {
  return std::make_unique<FilteredSource>(std::move(source), std::move(codec), std::move(name));
}

}  // namespace flavjet
