#include "write/file_name.hpp"

#include <filesystem>
#include <map>

#include "base/text.hpp"

namespace flavjet {

FileName::FileName(const std::string& path) {
  // clang-format off
  static const std::map<std::string_view, std::optional<Compression>> compressions{
    {".gz", Compression::gzip}, {".gzip", Compression::gzip}, {".svgz", Compression::gzip},
    {".zst", Compression::zstd}, {".zstd", Compression::zstd},
    {".xz", std::nullopt}, {".bz2", std::nullopt},
  };
  static const std::map<std::string_view, std::string_view> formats{
    {".csv", "csv"}, {".tsv", "tsv"}, {".json", "json"}, {".jsonl", "jsonl"}, {".ndjson", "jsonl"}, {".yoda", "yoda"},
    {".h5", "hdf5"}, {".hdf5", "hdf5"}, {".hdf", "hdf5"}, {".svg", "svg"}, {".svgz", "svg"},

    {".parquet", "parquet"}, {".pq", "parquet"}, {".arrow", "arrow"}, {".feather", "arrow"}, {".orc", "orc"},
    {".avro", "avro"}, {".root", "root"}, {".npy", "npy"}, {".npz", "npz"}, {".pkl", "pickle"}, {".pickle", "pickle"},
    {".mat", "matlab"}, {".nc", "netcdf"}, {".fits", "fits"}, {".sqlite", "sqlite"}, {".db", "sqlite"},
    {".xlsx", "xlsx"}, {".xls", "xls"}, {".ods", "ods"},
    {".xml", "xml"}, {".yaml", "yaml"}, {".yml", "yaml"}, {".toml", "toml"}, {".html", "html"}, {".tex", "latex"},
    {".hepmc", "hepmc"}, {".hepmc2", "hepmc"}, {".hepmc3", "hepmc"}, {".lhe", "lhe"},
    {".png", "png"}, {".pdf", "pdf"}, {".jpg", "jpeg"}, {".jpeg", "jpeg"}, {".eps", "eps"},
    {".zip", "zip"}, {".tar", "tar"}, {".tgz", "tar"}, {".7z", "7z"}, {".lz4", "lz4"}, {".lzma", "lzma"},
  };
  // clang-format on
  const std::filesystem::path name = lower_case(path);
  std::string suffix = name.extension();
  if (const auto found = compressions.find(suffix); found != compressions.end()) {
    compression = found->second;
    if (!formats.contains(suffix)) suffix = name.stem().extension();
  }
  if (const auto found = formats.find(suffix); found != formats.end()) format = found->second;
}

}  // namespace flavjet
