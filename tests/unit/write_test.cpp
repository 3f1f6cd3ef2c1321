#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "histogram/sums.hpp"
#include "plot/svg.hpp"
#include "write/file_name.hpp"
#include "write/json.hpp"
#include "write/json_stream.hpp"
#include "write/table.hpp"

namespace flavjet {
namespace {

TEST(Escaping, DelimitedRows) {
  const TableRow cells{"", "ifn:R=1", "a,b", "c\td", "\"e\""};
  EXPECT_EQ(delimited_row(cells, OutputFormat::csv), ",ifn:R=1,\"a,b\",c\td,\"\"\"e\"\"\"\n");
  EXPECT_EQ(delimited_row(cells, OutputFormat::tsv), "\tifn:R=1\ta,b\t\"c\td\"\t\"\"\"e\"\"\"\n");
}

TEST(FileName, TheInnerSuffixGivesTheFormat) {
  EXPECT_EQ(FileName("a.json/Jets.TSV.gz").format, "tsv");
  EXPECT_EQ(FileName("a.json/Jets.TSV.gz").compression, Compression::gzip);
  EXPECT_EQ(FileName("a.json/jets.zst").format, "");
  EXPECT_EQ(FileName("a.gz/jets.txt").compression, Compression::none);
  EXPECT_EQ(FileName("plot.svgz").format, "svg");
  EXPECT_EQ(FileName("jets.csv.xz").compression, std::nullopt);
}

TEST(JsonStream, WritesWhatAWholeDocumentIs) {
  const Json whole = Json::parse(R"({"a": [1, {"b\n": []}], "c": [[], {"d": null, "e": {}}, "x\ny"], "f": {}})");
  std::string text;
  JsonStream out([&](std::string_view more) { text += more; });
  out.open_object();
  out.key("a").value(whole["a"]);
  out.key("c").open_array();
  out.open_array();
  out.close();
  out.open_object();
  out.members(whole["c"][1]);
  out.close();
  out.value(whole["c"][2]);
  out.close();
  out.key("f").open_object();
  out.close();
  out.close();
  EXPECT_EQ(text, json_document(whole));
}

TEST(Escaping, Json) { EXPECT_EQ(json_line("a\"\\\n\xff"), "\"a\\\"\\\\\\n\xef\xbf\xbd\""); }

TEST(Escaping, Svg) {
  Svg svg(10, 10, "a<b");
  svg.text({}, "<x> & p_{<}");
  EXPECT_NE(svg.document().find("<title>a&lt;b</title>"), std::string::npos);
  EXPECT_NE(svg.document().find("&lt;x&gt; &amp; p<tspan"), std::string::npos);
  EXPECT_NE(svg.document().find(">&lt;</tspan>"), std::string::npos);
}

TEST(RatioSums, SharedEventsCancelInTheError) {
  RatioSums same;
  RatioSums binomial;
  for (int event = 0; event < 100; ++event) {
    const double weight = (event % 4 == 0 ? -1.5 : 2) * (event % 3);
    same.add_group(event % 3, weight, weight);
    binomial.add_group(event < 20 ? 1 : 0, event < 20 ? 2 : 0, 2);
  }
  EXPECT_EQ(same.ratio(), 1);
  EXPECT_EQ(same.ratio_error(), 0);
  EXPECT_DOUBLE_EQ(binomial.ratio(), 0.2);
  EXPECT_NEAR(binomial.ratio_error(), std::sqrt(0.2 * 0.8 / 100), 1e-12);
}

}  // namespace
}  // namespace flavjet
