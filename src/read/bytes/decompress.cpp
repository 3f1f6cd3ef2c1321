#include "read/bytes/decompress.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#ifdef FLAVJET_HAS_ISAL
#include <isa-l/igzip_lib.h>
#endif

#include <algorithm>
#include <bit>
#include <new>

#include "read/bytes/filter.hpp"
#include "read/bytes/limits.hpp"

namespace flavjet {
namespace {

using namespace std::string_view_literals;

/// zlib, bzip2 and liblzma share one shape: a stream that is pointed at the buffers, and begun anew for each member.
template <class Library>
class MemberCodec : public Codec {
 public:
  ~MemberCodec() override { end(); }

  State convert(std::span<char>& in, std::span<char>& out) override {
    if (!begun_) {
      while (!in.empty() && in.front() == '\0') in = in.subspan(1);  // Padding between members.
      if (in.empty()) return State::between_members;
      stream_ = {};
      if (!Library::begin(stream_)) throw std::bad_alloc();
      begun_ = true;
    }
    stream_.next_in = reinterpret_cast<decltype(stream_.next_in)>(in.data());
    stream_.avail_in = static_cast<decltype(stream_.avail_in)>(in.size());
    stream_.next_out = reinterpret_cast<decltype(stream_.next_out)>(out.data());
    stream_.avail_out = static_cast<decltype(stream_.avail_out)>(out.size());
    const State state = Library::run(stream_);
    in = in.last(stream_.avail_in);
    out = out.last(stream_.avail_out);
    if (state == State::between_members) end();
    return state;
  }

 private:
  void end() {
    if (begun_) Library::end(stream_);
    begun_ = false;
  }

  typename Library::Stream stream_{};
  bool begun_ = false;
};

Codec::State state_of(bool ended, bool fine) {
  return ended ? Codec::State::between_members : fine ? Codec::State::inside : Codec::State::corrupt;
}

struct Zlib {
  using Stream = z_stream;
  static bool begin(Stream& stream) { return inflateInit2(&stream, MAX_WBITS + 16) == Z_OK; }
  static void end(Stream& stream) { inflateEnd(&stream); }
  static Codec::State run(Stream& stream, int flush = Z_NO_FLUSH) {
    const int result = inflate(&stream, flush);
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    return state_of(result == Z_STREAM_END, result == Z_OK || result == Z_BUF_ERROR);
  }
};

#ifdef FLAVJET_HAS_ISAL
/// ISA-L inflates a member and checks its trailer. zlib still reads the header, since ISA-L 2.30 checks less of it.
struct Gzip {
  struct Stream : z_stream {
    std::unique_ptr<inflate_state> body;
    bool failed;
  };
  static bool begin(Stream& stream) { return Zlib::begin(stream); }
  static void end(Stream& stream) { Zlib::end(stream); }
  static Codec::State run(Stream& stream) { return stream.body ? inflate_body(stream) : read_header(stream); }

 private:
  static Codec::State read_header(Stream& stream) {
    const Codec::State state = Zlib::run(stream, Z_BLOCK);
    if (constexpr int before_a_block = 128; (stream.data_type & before_a_block) != 0) {
      stream.body = std::make_unique_for_overwrite<inflate_state>();
      isal_inflate_init(stream.body.get());
      stream.body->crc_flag = ISAL_GZIP_NO_HDR_VER;
    }
    return state;
  }

  static Codec::State inflate_body(Stream& stream) {
    inflate_state& body = *stream.body;
    copy_places(stream, body);
    if (!stream.failed) stream.failed = isal_inflate(&body) != ISAL_DECOMP_OK;
    const bool holds_good_bytes = stream.failed && hand_out_held_bytes(body);
    copy_places(body, stream);
    return state_of(!stream.failed && body.block_state == ISAL_BLOCK_FINISH, !stream.failed || holds_good_bytes);
  }

  /// What came before a fault must come out whatever the sizes of the reads. Returns whether any of it is left.
  static bool hand_out_held_bytes(inflate_state& body) {
    const int count = std::min(body.tmp_out_valid - body.tmp_out_processed, static_cast<int>(body.avail_out));
    body.next_out = std::copy_n(body.tmp_out_buffer + body.tmp_out_processed, count, body.next_out);
    body.avail_out -= count;
    body.tmp_out_processed += count;
    return body.tmp_out_processed < body.tmp_out_valid;
  }

  static void copy_places(const auto& from, auto& to) {
    to.next_in = from.next_in;
    to.avail_in = from.avail_in;
    to.next_out = from.next_out;
    to.avail_out = from.avail_out;
  }
};
#else
using Gzip = Zlib;
#endif

struct Bzip2 {
  using Stream = bz_stream;
  static bool begin(Stream& stream) { return BZ2_bzDecompressInit(&stream, 0, 0) == BZ_OK; }
  static void end(Stream& stream) { BZ2_bzDecompressEnd(&stream); }
  static Codec::State run(Stream& stream) {
    const int result = BZ2_bzDecompress(&stream);
    if (result == BZ_MEM_ERROR) throw std::bad_alloc();
    return state_of(result == BZ_STREAM_END, result == BZ_OK);
  }
};

struct Xz {
  using Stream = lzma_stream;
  /// The decoder needs a little beside its dictionary, whose next size is half as large again.
  static bool begin(Stream& stream) {
    return lzma_stream_decoder(&stream, max_window_bytes + max_window_bytes / 4, 0) == LZMA_OK;
  }
  static void end(Stream& stream) { lzma_end(&stream); }
  static Codec::State run(Stream& stream) {
    const lzma_ret result = lzma_code(&stream, LZMA_RUN);
    if (result == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (result == LZMA_MEMLIMIT_ERROR) return Codec::State::window_too_large;
    return state_of(result == LZMA_STREAM_END, result == LZMA_OK || result == LZMA_BUF_ERROR);
  }
};

class ZstdCodec : public Codec {
 public:
  ZstdCodec() {
    if (!stream_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(stream_.get(), ZSTD_d_windowLogMax, std::countr_zero(max_window_bytes));
  }

  /// A call that fails does not tell what it wrote, so one call decodes a block and another hands it out.
  State convert(std::span<char>& in, std::span<char>& out) override {
    std::span<char> none;
    const State state = run(in, none);
    return state == State::inside ? run(none, out) : state;
  }

 private:
  State run(std::span<char>& in, std::span<char>& out) {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t result = ZSTD_decompressStream(stream_.get(), &to, &from);
    in = in.subspan(from.pos);
    out = out.subspan(to.pos);
    const ZSTD_ErrorCode error = ZSTD_getErrorCode(result);
    if (error == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (error == ZSTD_error_frameParameter_windowTooLarge) return State::window_too_large;
    return state_of(result == 0, error == ZSTD_error_no_error);
  }

  std::unique_ptr<ZSTD_DStream, decltype(&ZSTD_freeDStream)> stream_{ZSTD_createDStream(), ZSTD_freeDStream};
};

std::pair<std::unique_ptr<Codec>, std::string> codec_for(PeekableSource& source) {
  const std::string_view start = source.peek(4);
  const bool zstd_skippable_frame =
      start.size() >= 4 && (start[0] & 0xf0) == 0x50 && start.substr(1, 3) == "\x2a\x4d\x18";
  if (start.starts_with("\x1f\x8b")) return {std::make_unique<MemberCodec<Gzip>>(), "gzip"};
  if (start.starts_with("\x28\xb5\x2f\xfd") || zstd_skippable_frame) return {std::make_unique<ZstdCodec>(), "zstd"};
  if (start.starts_with("\xfd\x37zX"sv)) return {std::make_unique<MemberCodec<Xz>>(), "xz"};
  if (start.starts_with("BZh")) return {std::make_unique<MemberCodec<Bzip2>>(), "bzip2"};
  return {};
}

}  // namespace

std::unique_ptr<PeekableSource> decompressed(std::unique_ptr<Source> source) {
  constexpr int most_layers = 3;  // A download is sometimes compressed twice.
  auto peekable = std::make_unique<PeekableSource>(std::move(source));
  for (int layer = 0; layer < most_layers; ++layer) {
    auto [codec, name] = codec_for(*peekable);
    if (!codec) break;
    peekable = std::make_unique<PeekableSource>(filtered(std::move(peekable), std::move(codec), name + " stream"));
  }
  return peekable;
}

bool is_compressed(PeekableSource& source) { return codec_for(source).first != nullptr; }

}  // namespace flavjet
