#include <gtest/gtest.h>

#include <fstream>
#include <random>
#include <sstream>

#include "base/error.hpp"
#include "read/bytes/decompress.hpp"
#include "read/bytes/limits.hpp"
#include "read/bytes/read_ahead.hpp"

namespace flavjet {
namespace {

std::unique_ptr<Source> in_memory(std::string bytes) {
  return std::make_unique<PeekableSource>(nullptr, std::move(bytes));
}

/// All the bytes, then the error if there is one.
std::string drain(Source& source, std::size_t read_size) {
  std::string all;
  std::string piece(read_size, '\0');
  try {
    while (const std::size_t count = source.read(piece.data(), piece.size())) all.append(piece, 0, count);
  } catch (const DataError& error) {
    all += error.what();
  }
  return all;
}

TEST(ReadAhead, GivesEveryByteAcrossItsChunks) {
  std::mt19937 engine(1);
  for (const std::size_t size : {std::size_t{0}, std::size_t{1}, mebibyte, 10 * mebibyte + 7}) {
    std::string bytes(size, '\0');
    for (char& byte : bytes) byte = static_cast<char>(engine());
    ReadAhead ahead(in_memory(bytes), 0);
    EXPECT_TRUE(drain(ahead, 99'999) == bytes) << size;
    EXPECT_EQ(drain(ahead, 1), "");
  }
}

TEST(ReadAhead, FailsWhereItsSourceDoes) {
  std::ostringstream file;
  file << std::ifstream(EXAMPLES "/events/ttbar.hepmc3.xz").rdbuf();
  const std::string cut = file.str().substr(0, 200'000);
  ReadAhead ahead(decompressed(in_memory(cut)), 0);
  const std::string bytes = drain(ahead, 5000);
  EXPECT_TRUE(bytes.ends_with("the xz stream is cut short"));
  EXPECT_TRUE(bytes == drain(*decompressed(in_memory(cut)), 777));
}

TEST(ReadAhead, CanBeLeftUnfinished) {
  ReadAhead ahead(in_memory(std::string(20 * mebibyte, 'x')), 0);
  char first = 0;
  EXPECT_EQ(ahead.read(&first, 1), 1);
  EXPECT_EQ(first, 'x');
}

}  // namespace
}  // namespace flavjet
