#include "options.hpp"

#include <fmt/format.h>

#include <random>

#include "core/excerpt.hpp"
#include "core/files/columns.hpp"
#include "core/limits.hpp"
#include "file_access.hpp"
#include "terminal.hpp"

namespace randlat::api {
namespace {

constexpr int max_threads = 1024;

}  // namespace

Options space_options() {
  return {{"--dim", "D", "Number of variables (default: the length of a list that was given, else 2)"},
          {"--alpha", "A", "Smoothness, any rational above 1/2; r(h) = |h|^A / weight (default 2)"},
          {"--weights", "W", "One value, a list 1,1/2,0.25, a rule j^-2 or 0.9^j, or @FILE (default 1/3)"},
          {"--squared-weights", "W", "The same, giving the squares of the weights"}};
}

std::optional<std::size_t> read_dimension(const Arguments& arguments) {
  return arguments.integer("--dim", 1, limits::max_dimension);
}

Space default_space() { return {2, Weights(Rational(1, 3)), 2}; }

std::optional<Rational> read_alpha(const Arguments& arguments) {
  return arguments.parsed("--alpha", [](std::string_view text) {
    return Space(parse_rational(text), default_space().weights(), 1).alpha();
  });
}

std::string weights_option_name(const Arguments& arguments) {
  return arguments.has("--squared-weights") ? "--squared-weights" : "--weights";
}

std::optional<Weights> read_weights(const Arguments& arguments) {
  arguments.exclusive("--weights", "--squared-weights");
  const auto form = arguments.has("--squared-weights") ? Weights::Form::squared : Weights::Form::plain;
  return arguments.parsed(weights_option_name(arguments), [&](const std::string& text) {
    return text.starts_with('@') ? files::read_weights(read_input(text.substr(1)), form)
                                 : Weights::parse(text, form);
  });
}

Space read_space(const Arguments& arguments, const std::optional<ListLength>& list) {
  const Space fallback = default_space();
  const Rational alpha = read_alpha(arguments).value_or(fallback.alpha());
  const Weights weights = read_weights(arguments).value_or(fallback.weights());

  std::optional<std::size_t> dimension = read_dimension(arguments);
  if (list && dimension.value_or(list->length) != list->length) {
    throw Error(fmt::format("--dim is {}, but {} makes the dimension {}: they must agree", *dimension,
                            list->source, list->length));
  }
  if (list) {
    blame(list->source, [&] { limits::require_dimension(list->length); });
    dimension = list->length;
  }
  return blame(weights_option_name(arguments), [&] {
    return Space(alpha, weights, dimension.value_or(weights.length().value_or(fallback.dimension())));
  });
}

Options point_count_options() {
  return {{"--max-points", "M", "Draw N from the primes above M/2 and up to M"},
          {"--modulus", "N", "Take this prime N instead"}};
}

std::optional<Residue> read_modulus(const Arguments& arguments) {
  return arguments.integer("--modulus", 2, limits::max_modulus);
}

PointCount read_point_count(const Arguments& arguments) {
  arguments.exclusive("--max-points", "--modulus");
  if (const auto modulus = read_modulus(arguments)) {
    return blame("--modulus", [&] { return PointCount::exactly(*modulus); });
  }
  if (const auto most = arguments.integer("--max-points", 2, limits::max_modulus)) {
    return PointCount::at_most(*most);
  }
  throw Error("the number of points is missing: give --max-points M, such as --max-points 4096");
}

Option criterion_option() {
  return {"--criterion", "KIND", "approximation for R^2 (default), or integration for e^2"};
}

Options selection_options() {
  return {{"--tau", "TAU", "Share of the best values that z_s is drawn from, in (0, 1) (default 2/3)"},
          {"--greedy", "", "Take the best z_s instead"},
          criterion_option()};
}

std::optional<Criterion> read_criterion(const Arguments& arguments) {
  const auto word = arguments.choice("--criterion", {"approximation", "integration"});
  if (!word) return std::nullopt;
  return *word == "integration" ? Criterion::integration : Criterion::approximation;
}

Selection read_selection(const Arguments& arguments, const Selection& fallback) {
  arguments.exclusive("--tau", "--greedy");
  const Criterion criterion = read_criterion(arguments).value_or(fallback.criterion());
  const std::optional<Rational> tau = arguments.has("--tau") ? arguments.rational("--tau") : fallback.tau();
  if (arguments.has("--greedy") || !tau) return Selection::greedy(criterion);
  return blame("--tau", [&] { return Selection::randomized(*tau, criterion); });
}

Option seed_option() { return {"--seed", "S", "64-bit seed (default: a fresh one, which is shown)"}; }

std::uint64_t read_seed(const Arguments& arguments) {
  if (const auto seed = arguments.unsigned64("--seed")) return *seed;
  std::random_device device;
  return std::uniform_int_distribution<std::uint64_t>()(device);
}

Options recipe_options() {
  return join({point_count_options(),
               selection_options(),
               {seed_option(), {"--replicate", "I", "Which of the seed's independent draws (default 0)"}}});
}

Recipe read_recipe(const Arguments& arguments) {
  return {read_point_count(arguments), read_selection(arguments), read_seed(arguments),
          arguments.unsigned64("--replicate").value_or(0)};
}

Option index_set_option() {
  return {"--index-set", "SET", "paper (default); distinct, which has no collisions; or a number T for A(T)"};
}

IndexRule read_index_rule(const Arguments& arguments) {
  const auto parse = [](const std::string& text) {
    if (text == "paper") return IndexRule::paper();
    if (text == "distinct") return IndexRule::distinct();
    if (text.find_first_of("0123456789") == std::string::npos) {
      throw Error(excerpt(text) + " is not paper, distinct or a number T");
    }
    return IndexRule::up_to(parse_rational(text));
  };
  return arguments.parsed("--index-set", parse).value_or(IndexRule::paper());
}

std::string to_text(const IndexRule& rule) {
  if (rule.kind() == IndexRule::Kind::threshold) return to_string(rule.threshold());
  return rule.kind() == IndexRule::Kind::paper ? "paper" : "distinct";
}

Option digits_option() { return {"--digits", "D", "Digits that the reference certifies (default 30)"}; }

Option engine_option() { return {"--engine", "NAME", "fast (default), or reference for proven enclosures"}; }

Options engine_options() { return {engine_option(), digits_option()}; }

Engine read_engine(const Arguments& arguments, Engine fallback) {
  Engine engine = fallback;
  if (const auto word = arguments.choice("--engine", {"fast", "reference"})) {
    engine = *word == "fast" ? Engine::fast : Engine::reference;
  }
  if (engine == Engine::fast && arguments.has("--digits")) {
    throw Error("--digits needs --engine reference: the fast engine certifies no digits");
  }
  return engine;
}

int read_digits(const Arguments& arguments) {
  return static_cast<int>(
      arguments.integer("--digits", 1, limits::max_digits).value_or(reference::default_digits));
}

Options common_options() {
  return {{"--threads", "N", "Most threads to use (default: all cores); no result depends on it"},
          {"--json", "", "Print one JSON object"}};
}

int read_threads(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("--threads", 1, max_threads).value_or(0));
}

Execution read_execution(const Arguments& arguments, std::string label) {
  return {read_threads(arguments), progress_bar(std::move(label))};
}

Option output_option(std::string help, std::string value) {
  return {"-o", std::move(value), std::move(help)};
}

void report_space(Report& report, const Space& space) {
  const bool squared = space.weights().form() == Weights::Form::squared;
  const std::string weights = space.weights().text();
  report.integer("dim", space.dimension())
      .rational("alpha", space.alpha())
      .text(squared ? "squared_weights" : "weights", weights);
  if (weights.size() > 80) report.shown_as(weights.substr(0, weights.rfind(',', 80)) + ",...");
}

void report_selection(Report& report, const Selection& selection) {
  if (selection.tau()) {
    report.rational("tau", *selection.tau());
  } else {
    report.flag("greedy", true);
  }
  const bool integration = selection.criterion() == Criterion::integration;
  report.text("criterion", integration ? "integration" : "approximation").json_only();
}

}  // namespace randlat::api
