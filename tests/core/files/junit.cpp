#include "core/files/junit.hpp"

#include "support/catch.hpp"

using randlat::files::junit_xml;
using randlat::files::JunitCase;

TEST_CASE("JUnit counts each outcome and gives it its element") {
  using enum JunitCase::Outcome;
  const std::vector<JunitCase> cases = {{"g", "a", passed, "", "note"},
                                        {"g", "b", failed, "wrong", "by 2"},
                                        {"g", "c", failed, "wrong", ""},
                                        {"g", "d", error, "open", ""},
                                        {"g", "e", skipped, "d = 1", ""}};
  const std::string xml = junit_xml("suite", cases);
  CHECK_THAT(xml, mentions(R"(tests="5" failures="2" errors="1" skipped="1")"));
  CHECK_THAT(xml, mentions(R"(name="a"><system-out>note</system-out>)"));
  CHECK_THAT(xml, mentions(R"(name="b"><failure message="wrong">by 2</failure>)"));
  CHECK_THAT(xml, mentions(R"(name="d"><error message="open">)"));
  CHECK_THAT(xml, mentions(R"(name="e"><skipped message="d = 1">)"));
}

TEST_CASE("JUnit keeps a user's text as text") {
  const auto written = [](std::string_view name) { return junit_xml(name, {}); };
  CHECK_THAT(written("<a&\"b\">\n"), mentions(R"(name="&#60;a&#38;&#34;b&#34;&#62;&#10;")"));
  CHECK_THAT(written("ω ≤ 𝜆"), mentions("name=\"ω ≤ 𝜆\""));
  CHECK_THAT(written("\x1b|\xff|\xe2\x89"), mentions("name=\"\uFFFD|\uFFFD|\uFFFD\uFFFD\""));
  CHECK_THAT(written("\xc0\xbc"), mentions("name=\"\uFFFD\uFFFD\""));            // an overlong '<'
  CHECK_THAT(written("\xed\xa0\x80"), mentions("name=\"\uFFFD\uFFFD\uFFFD\""));  // a surrogate
}
