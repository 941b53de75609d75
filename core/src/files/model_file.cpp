#include "core/files/model_file.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>

#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "core/model_access.hpp"
#include "core/stop.hpp"
#include "files/model_members.hpp"

namespace randlat::files {
namespace {

/// Takes a list of pairs of numbers, or a list of such lists.
class PairSink : public JsonSink {
 public:
  PairSink(std::size_t pair_depth, std::string_view shape, std::function<void(double, double)> take_pair,
           std::function<void()> end_item)
      : pair_depth_(pair_depth),
        shape_(shape),
        take_pair_(std::move(take_pair)),
        end_item_(std::move(end_item)) {}

  void open(std::size_t depth) override {
    if (depth > pair_depth_) fail();
    filled_ = 0;
  }

  void number(std::size_t depth, double value) override {
    if (depth != pair_depth_ || filled_ == 2) fail();
    pair_[filled_++] = value;
  }

  void close(std::size_t depth) override {
    if (depth == pair_depth_) {
      if (filled_ != 2) fail();
      take_pair_(pair_[0], pair_[1]);
    }
    if (depth != 2) return;
    end_item_();
    ++items_;
  }

 private:
  [[noreturn]] void fail() const { throw Error(fmt::format("item {} (from 0) must be {}", items_, shape_)); }

  std::size_t pair_depth_;
  std::string_view shape_;
  std::function<void(double, double)> take_pair_;
  std::function<void()> end_item_;
  std::array<double, 2> pair_{};
  std::size_t filled_ = 0;
  std::size_t items_ = 0;
};

class NumberSink : public JsonSink {
 public:
  explicit NumberSink(std::vector<double>& numbers) : numbers_(numbers) {}

  void open(std::size_t depth) override {
    if (depth > 1) throw Error(fmt::format("item {} (from 0) must be a number", numbers_.size()));
  }
  void close(std::size_t /*depth*/) override {}
  void number(std::size_t /*depth*/, double value) override { numbers_.push_back(value); }

 private:
  std::vector<double>& numbers_;
};

void add_frequency_entry(ModelTerms& terms, double coordinate, double value) {
  const bool is_first = terms.entries.size() == (terms.ends.empty() ? 0 : terms.ends.back());
  const double least = is_first ? 1 : terms.entries.back().coordinate + 2;
  if (coordinate != std::floor(coordinate) || coordinate < least || coordinate > limits::max_dimension ||
      value != std::floor(value) || value == 0 ||
      std::abs(value) > std::numeric_limits<std::int32_t>::max()) {
    throw Error(
        fmt::format("item {} (from 0) has [{}, {}]: coordinates count from 1 and ascend, and values are "
                    "integers other than 0, below 2^31 in size",
                    terms.ends.size(), coordinate, value));
  }
  terms.entries.push_back({static_cast<std::uint32_t>(coordinate) - 1, static_cast<std::int32_t>(value)});
}

void require_distinct_pairs(const JsonNode& node, const IndexSet& set) {
  const auto bytes = [&](std::size_t i) {
    return std::string_view(reinterpret_cast<const char*>(set.pair(i).data()), set.pair(i).size_bytes());
  };
  std::vector<std::pair<std::size_t, std::size_t>> hashed(set.pair_count());
  for (std::size_t i = 0; i < hashed.size(); ++i) hashed[i] = {std::hash<std::string_view>()(bytes(i)), i};
  std::ranges::sort(hashed, stoppable(std::less()));
  for (std::size_t i = 0; i < hashed.size(); ++i) {
    for (std::size_t k = i + 1; k < hashed.size() && hashed[k].first == hashed[i].first; ++k) {
      if (bytes(hashed[i].second) != bytes(hashed[k].second)) continue;
      node.fail(fmt::format("items {} and {} (from 0) are the same frequency", 2 * hashed[i].second + 1,
                            2 * hashed[k].second + 1));
    }
  }
}

IndexSet paired_frequencies(const JsonNode& node, const ModelTerms& terms) {
  constexpr std::string_view order = "the order is 0, then pairs h, -h, with the first entry of h positive";
  if (terms.ends.size() % 2 == 0 || !terms.frequency(0).empty()) {
    node.fail(fmt::format("the list must start with [] and have an odd length: {}", order));
  }
  IndexSet set;
  const auto opposite = [](FrequencyEntry a, FrequencyEntry b) {
    return a.coordinate == b.coordinate && a.value == -b.value;
  };
  for (std::size_t i = 1; i < terms.ends.size(); i += 2) {
    check_stop_at(i / 2);
    const FrequencyView h = terms.frequency(i);
    if (h.empty() || h[0].value < 0 || !std::ranges::equal(h, terms.frequency(i + 1), opposite)) {
      node.fail(fmt::format("items {} and {} (from 0) are no pair: {}", i, i + 1, order));
    }
    node.blame([&] { set.add_pair(h); });
  }
  require_distinct_pairs(node, set);
  return set;
}

std::vector<std::complex<double>> paired_coefficients(const JsonNode& node,
                                                      const std::vector<std::complex<double>>& all) {
  // A complex FFT in another program keeps the symmetry only to rounding, far below this share of the
  // largest.
  double tolerance = 0;
  for (const std::complex<double> c : all)
    tolerance = std::max({tolerance, std::abs(c.real()), std::abs(c.imag())});
  tolerance *= 0x1p-44;
  if (std::abs(all[0].imag()) > tolerance) node.fail("item 0 has an imaginary part, but functions are real");
  std::vector<std::complex<double>> coefficients;
  coefficients.reserve(all.size() / 2);
  for (std::size_t i = 1; i < all.size(); i += 2) {
    if (std::abs(all[i] - std::conj(all[i + 1])) > tolerance) {
      node.fail(fmt::format("items {} and {} (from 0) are not conjugate, but functions are real", i, i + 1));
    }
    coefficients.push_back(all[i]);
  }
  return coefficients;
}

/// On a domain that is not periodic, each term stands once.
Model model_of_terms(const JsonNode& root, Design design, const FitRule& rule, const ModelTerms& terms) {
  const JsonNode node = root.at("terms");
  if (terms.ends.empty() || !terms.frequency(0).empty())
    node.fail("the list must start with [], the constant");
  if (terms.coefficients[0].imag() != 0)
    root.at("coefficients").fail("item 0 has an imaginary part, but functions are real");
  IndexSet set;
  for (std::size_t i = 1; i < terms.ends.size(); ++i) {
    check_stop_at(i);
    const FrequencyView h = terms.frequency(i);
    if (h.empty() || h[0].value < 0)
      node.fail(fmt::format("item {} (from 0) must start with a positive degree or frequency", i));
    node.blame([&] { set.add_pair(h); });
  }
  return root.blame([&] {
    return Model(std::move(design), rule, std::move(set), terms.coefficients[0].real(),
                 {terms.coefficients.begin() + 1, terms.coefficients.end()});
  });
}

Model model_without_diagnostics(const JsonNode& root, Design design, ModelTerms terms) {
  const FitRule rule = model_rule_from_json(root);
  if (rule.estimator() == Estimator::kernel) {
    if (!root.at("values").is_array()) root.at("values").fail("expected a list");
    const double mean = root.at("mean").real();
    return root.blame(
        [&] { return ModelAccess::interpolant(std::move(design), std::move(terms.values), mean); });
  }
  const bool is_periodic = design.domain().is_periodic();
  require_terms(root, terms, design.space().dimension(), is_periodic ? "frequencies" : "terms");
  if (!is_periodic) return model_of_terms(root, std::move(design), rule, terms);
  IndexSet set = paired_frequencies(root.at("frequencies"), terms);
  auto coefficients = paired_coefficients(root.at("coefficients"), terms.coefficients);
  return root.blame([&] {
    return Model(std::move(design), rule, std::move(set), terms.coefficients[0].real(),
                 std::move(coefficients));
  });
}

JsonFile parse_lists(const InputFile& file, ModelTerms& terms, bool of_version_3) {
  PairSink frequencies(
      3, "a list of [coordinate, value]", [&](double j, double h) { add_frequency_entry(terms, j, h); },
      [&] { terms.ends.push_back(terms.entries.size()); });
  PairSink coefficients(
      2, "[re, im]", [&](double re, double im) { terms.coefficients.emplace_back(re, im); }, [] {});
  NumberSink values(terms.values);
  JsonFile::Sinks sinks{{"frequencies", &frequencies}, {"coefficients", &coefficients}};
  if (of_version_3) sinks.insert({{"terms", &frequencies}, {"values", &values}});
  return JsonFile(file, sinks);
}

void append_frequency(std::string& text, FrequencyView h, int sign) {
  text += '[';
  for (const FrequencyEntry entry : h) {
    fmt::format_to(std::back_inserter(text), FMT_COMPILE("[{},{}],"), entry.coordinate + 1,
                   sign * entry.value);
  }
  text.back() = ']';
}

using Write = std::function<void(std::string_view)>;

void stream_terms(const Model& model, const Write& write) {
  const bool in_pairs = model.design().domain().is_periodic();
  write(fmt::format("  \"{}\": [\n    []", in_pairs ? "frequencies" : "terms"));
  std::string line;
  for (std::size_t i = 0; i < model.index_set().pair_count(); ++i) {
    check_stop_at(i);
    line = ",\n    ";
    append_frequency(line, model.index_set().pair(i), 1);
    if (in_pairs) {
      line += ", ";
      append_frequency(line, model.index_set().pair(i), -1);
    }
    write(line);
  }
  write(fmt::format("\n  ],\n  \"coefficients\": [\n    [{},0]", json_number(model.constant())));
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    check_stop_at(i);
    const std::complex<double> c = model.coefficients()[i];
    const std::string real = json_number(c.real());
    write(fmt::format(",\n    [{},{}]", real, json_number(c.imag())));
    if (in_pairs) write(fmt::format(", [{},{}]", real, json_number(-c.imag())));
  }
}

void stream_values(const Model& model, const Write& write) {
  write("  \"values\": [");
  for (std::size_t i = 0; i < model.values().size(); ++i) {
    check_stop_at(i);
    write(i == 0 ? "\n    " : ",\n    ");
    write(json_number(model.values()[i]));
  }
}

void stream_model(const Model& model, const ModelSource& source, const Write& write) {
  const int version = version_for(model);
  write(json_opening(model_format, version) + design_members(model.design()) + ",\n");
  write(version < 3 ? fmt::format("  \"index_set\": \"{}\",\n", index_rule_text(model.rule()))
                    : model_members(model));
  std::vector<std::string> members;
  members.reserve(source.size());
  for (const auto& [key, value] : source) members.push_back(json_string(key) + ": " + json_string(value));
  if (!source.empty()) write(fmt::format("  \"source\": {{{}}},\n", fmt::join(members, ", ")));
  if (model.estimator() == Estimator::kernel) {
    stream_values(model, write);
  } else {
    stream_terms(model, write);
  }
  write("\n  ]\n}\n");
}

}  // namespace

int version_for(const Model& model) {
  const bool is_plain = model.estimator() == Estimator::lattice_rule && model.diagnostics() == Diagnostics{};
  return is_plain ? version_for(model.design()) : 3;
}

void write_model(OutputFile& file, const Model& model, const ModelSource& source) {
  stream_model(model, source, [&](std::string_view piece) { file.write(piece); });
}

std::string model_text(const Model& model, const ModelSource& source) {
  std::string text;
  stream_model(model, source, [&](std::string_view piece) { text += piece; });
  return text;
}

JsonFile parse_with_terms(const InputFile& file, ModelTerms& terms) {
  JsonFile json = parse_lists(file, terms, true);
  if (json.root().kind != JsonValue::Kind::object) return json;
  const JsonNode root(file, json.root());
  if (!root.find("terms") && !root.find("values")) return json;
  if (json.format() == model_format && has_sampling_keys(root)) {
    if (root.find("terms") && root.find("frequencies"))
      root.at("terms").fail("give either this or 'frequencies', not both");
    return json;
  }
  terms = {};  // those keys are the user's own
  return parse_lists(file, terms, false);
}

void require_terms(const JsonNode& model, const ModelTerms& terms, std::size_t dimension,
                   std::string_view key) {
  for (const JsonNode& list : {model.at(key), model.at("coefficients")}) {
    if (!list.is_array()) list.fail("expected a list");
  }
  if (terms.ends.size() != terms.coefficients.size()) {
    model.at("coefficients")
        .fail(fmt::format("there are {} for {} {}: they must agree", terms.coefficients.size(),
                          terms.ends.size(), key));
  }
  for (std::size_t i = 0; i < terms.ends.size(); ++i) {
    const FrequencyView h = terms.frequency(i);
    if (h.empty() || h.back().coordinate < dimension) continue;
    model.at(key).fail(fmt::format("item {} (from 0) has the coordinate {}, but the dimension is {}", i,
                                   h.back().coordinate + 1, dimension));
  }
}

Model model_from_json(const JsonNode& root, Design design, ModelTerms terms) {
  Model model = model_without_diagnostics(root, std::move(design), std::move(terms));
  if (!has_sampling_keys(root)) return model;
  const Diagnostics diagnostics = diagnostics_from_json(root);
  root.blame([&] { ModelAccess::record(model, diagnostics); });
  return model;
}

Model read_model(const InputFile& file) {
  ModelTerms terms;
  const JsonFile json = parse_with_terms(file, terms);
  const JsonNode root =
      json.open(model_format, design_version, "give a model that `randlat fit -o FILE` saved");
  warn_of_later_keys(file, root);
  Model model = model_from_json(root, design_from_json(root), std::move(terms));
  if (has_sampling_keys(root)) require_stored_mean(root, model);
  return model;
}

}  // namespace randlat::files
