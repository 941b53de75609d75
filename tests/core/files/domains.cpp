#include <fmt/format.h>

#include "core/basis.hpp"
#include "core/files/domain_file.hpp"
#include "core/files/npy.hpp"
#include "core/files/samples.hpp"

namespace randlat::files {
namespace {

/// The warnings, and then the rows.
std::string ranges_in(const std::string& text) {
  std::string found;
  for (const DomainRow& row : read_domain_rows(watched_file(text, found)))
    found += fmt::format("{}={}:{}{};", row.name, row.low, row.high, row.basis ? name_of(*row.basis) : "");
  return found;
}

}  // namespace

TEST_CASE("a domain is read as each program saves it") {
  for (const std::string& text : std::vector<std::string>{
           "a,-2.5,-1.7\nb,0,2*pi\n",
           "name, low, high\r\na, -2.5, -1.7\r\nb, 0, 2*pi",
           "a -2.5 -1.7 # in m\n\nb 0 2*pi\n",
           "a -2,5 -1,7\nb 0 2*pi\n",
           "a\t\t-2.5\t-1.7\nb\t0\t2*pi\n",
           "sep=;\nMy inputs;;\n;;\nname;min;max\na;-2,5;\u22121,7\nb;0;2*pi\n",
           ";a;-2,5;-1,7\n;b;0;2*pi\n",
           "\"a\",\"-2,5\",\"-1,7\"\n\"b\",\"0\",\"2*pi\"\n",
           "Upper bound,Lower bound,unit,Parameter\n-1.7,-2.5,m,a\n2*pi,0,,b\n",
           "# high low name\n-1.7 -2.5 a\n2*pi 0 b\n",
           ",name,low,high\n0,a,-2.5,-1.7\n1,b,0,2*pi\n",
           "name,low,high\n-,m,m\na,-2.5,-1.7\nb,0,2*pi\n",
           ",low,high\na,-2.5,-1.7\nb,0,2*pi\n",
           "\"low\" \"high\"\n\"a\" -2.5 -1.7\n\"b\" 0 2*pi\n",
           "1 a -2.5 -1.7 unif\n2 b 0 2*pi unif\n",
           as_utf16("name\tlow\thigh\r\na\t-2.5\t-1.7\r\nb\t0\t2*pi\r\n", false),
       }) {
    INFO(text);
    CHECK(ranges_in(text) == "a=-2.5:-1.7;b=0:2*pi;");
  }
  for (const char* text :
       {"0,1\n-pi,pi\n", "low high\n0 1\n-pi pi\n", "[[0, 1],\n [-pi, pi]]", "1;0;1\n2;-pi;pi\n"}) {
    INFO(text);
    CHECK(ranges_in(text) == "=0:1;=-pi:pi;");
  }
  CHECK(ranges_in("wing area, -pi / 2, \"max(1, 2)\"\n") == "wing area=-pi / 2:max(1, 2);");
  CHECK(ranges_in("Gr\366\337e;0,5*pi;1,5D1\n") == "Größe=0.5*pi:1.5e1;");
  CHECK(ranges_in("x1,0,1,Cosine\nx2,0,1\n") == "x1=0:1cosine;x2=0:1;");
  CHECK(ranges_in("low,0,1\nhigh,2,3\n") == "low=0:1;high=2:3;");
  const Reals ends{0.1, 2};
  CHECK(ranges_in(npy_header("(1, 2)") + std::string(reinterpret_cast<const char*>(ends.data()), 16)) ==
        "=0.1:2;");
  CHECK_THAT(ranges_in("a,0,1\nb,1,2\nTotal,1,3\n"), mentions("line 3: the row 'Total'"));
  CHECK_THAT(ranges_in("Name;von;bis\na;0;1\n"), mentions("line 1") && Catch::EndsWith("\na=0:1;"));
}

TEST_CASE("a domain that may mean something else is refused") {
  const std::vector<TextAndPhrase> cases{
      {"", "empty"},
      {"name,low,high\n", "only a header"},
      {"a,1\n", "two ends"},
      {"a,0,1\nb,0\n", "line 2: the high end is missing"},
      {"a,0,1\nb,,1\n", "line 2: the low end is missing"},
      {"a,,1\nb,0,1\n", "line 1: this line lacks an end"},
      {"name,low,high\na,,\nb,0,1\n", "line 2: the low end is missing"},
      {"a,(2.5),3\n", "may be a negative number"},
      {"\"a\nb\",0,1\nc,0,1\n", "line 1: a quote does not close"},
      {"a,0,inf\n", "finite"},
      {"a,0,5,1,5\n", "5 cells"},
      {"a 0 1\nb 0 2 * pi\n", "line 2"},
      {"a;1,500;2,250\n", "decimals or thousands"},
      {"a;0,5;1.000\n", "different decimal marks"},
      {"name,mean,std\na,0,1\n", "'mean' gives no end"},
      {"name,low,high,distribution\na,0,1,normal\n", "'normal'"},
      {"name,low,high,basis\na,0,1,legendre\n", "line 2: 'legendre' is no basis"},
      {R"({"a": [0, 1]})", "JSON"},
  };
  for (const auto& [text, phrase] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(ranges_in(text), mentions(phrase));
  }
}

}  // namespace randlat::files
