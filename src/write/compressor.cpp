#include "write/compressor.hpp"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

#include <array>
#include <stdexcept>

namespace flavjet {
namespace {

using Block = std::array<char, 1U << 15U>;

class GzipCompressor : public Compressor {
 public:
  GzipCompressor() {
    // One thread compresses for all, and on rows of digits the higher levels gain little.
    constexpr int level = 2;
    constexpr int window_bits_and_gzip_header = MAX_WBITS + 16;
    constexpr int memory_level = 8;
    if (deflateInit2(&stream_, level, Z_DEFLATED, window_bits_and_gzip_header, memory_level, Z_DEFAULT_STRATEGY) !=
        Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~GzipCompressor() override { deflateEnd(&stream_); }

  std::string compress(std::string_view text, Then then) override {
    const int mode = then == Then::go_on ? Z_NO_FLUSH : then == Then::flush ? Z_SYNC_FLUSH : Z_FINISH;
    stream_.next_in = reinterpret_cast<const Bytef*>(text.data());
    stream_.avail_in = static_cast<uInt>(text.size());
    std::string packed;
    do {
      stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
      stream_.avail_out = static_cast<uInt>(block_.size());
      if (deflate(&stream_, mode) == Z_STREAM_ERROR) throw std::logic_error("gzip: the stream is already finished");
      packed.append(block_.data(), block_.size() - stream_.avail_out);
    } while (stream_.avail_out == 0);
    return packed;
  }

 private:
  z_stream stream_{};
  Block block_{};
};

class ZstdCompressor : public Compressor {
 public:
  ZstdCompressor() {
    if (!stream_) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(stream_.get(), ZSTD_c_checksumFlag, 1);
  }

  std::string compress(std::string_view text, Then then) override {
    const auto mode = then == Then::go_on ? ZSTD_e_continue : then == Then::flush ? ZSTD_e_flush : ZSTD_e_end;
    ZSTD_inBuffer in{text.data(), text.size(), 0};
    std::string packed;
    for (bool done = false; !done;) {
      ZSTD_outBuffer out{block_.data(), block_.size(), 0};
      const std::size_t held_back = ZSTD_compressStream2(stream_.get(), &out, &in, mode);
      if (ZSTD_isError(held_back) != 0) throw std::runtime_error(std::string("zstd: ") + ZSTD_getErrorName(held_back));
      packed.append(block_.data(), out.pos);
      done = then == Then::go_on ? in.pos == in.size : held_back == 0;
    }
    return packed;
  }

 private:
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> stream_{ZSTD_createCCtx(), ZSTD_freeCCtx};
  Block block_{};
};

}  // namespace

std::unique_ptr<Compressor> make_compressor(Compression compression) {
  if (compression == Compression::gzip) return std::make_unique<GzipCompressor>();
  if (compression == Compression::zstd) return std::make_unique<ZstdCompressor>();
  return nullptr;
}

}  // namespace flavjet
