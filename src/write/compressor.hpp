#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace flavjet {

enum class Compression { none, gzip, zstd };

/// Makes one compressed stream, piece by piece.
class Compressor {
 public:
  enum class Then {
    go_on,
    flush,  ///< A reader can decode everything so far.
    finish,
  };

  Compressor() = default;
  virtual ~Compressor() = default;
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;

  /// The next bytes of the stream, which may be none yet.
  virtual std::string compress(std::string_view text, Then then) = 0;
};

/// Null for Compression::none.
std::unique_ptr<Compressor> make_compressor(Compression compression);

}  // namespace flavjet
