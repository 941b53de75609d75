#include <fmt/format.h>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

using nlohmann::json;

/// The check with this id from `verify ARGUMENTS`, which must exit with `status`.
json verified(const Scratch& folder, const std::string& arguments, int status, std::string_view id) {
  const Outcome outcome = folder.run("verify " + arguments + " --json");
  INFO(arguments << '\n' << outcome.err << outcome.out);
  REQUIRE(outcome.status == status);
  const json report = json::parse(outcome.out);
  CHECK(report["verdict"] == (status == 0 ? "holds" : "fails"));
  const auto found =
      std::ranges::find_if(report["checks"], [&](const json& check) { return check["id"] == id; });
  REQUIRE(found != report["checks"].end());
  return *found;
}

std::string message_of(const json& check) { return check.value("message", ""); }
std::string mistake_of(const json& check) { return check.value("mistake", "none"); }

std::string answers_file(std::string_view cases) {
  return fmt::format(R"({{"format": "randlat-vectors", "version": 1, "cases": [{}]}})", cases);
}

}  // namespace

TEST_CASE("verify admits z_s exactly when it is a candidate or ties with one") {
  // After (1, 39) the ranks 11 to 14 tie: 6, 44, 57 and 95.
  const Scratch folder;
  const std::string options = " --modulus 101 --weights 1/2 --tau 11/100";
  const json first = folder.json("verify --z 1,39,6" + options);
  CHECK(first["ranks"][1] == 11);
  CHECK(first["candidate_count"] == 11);
  CHECK(first["steps"][1]["last_tied"] == 14);
  CHECK(first["r_squared"] ==
        folder.json("criterion --modulus 101 --z 1,39,6 --weights 1/2 --engine reference")["r_squared"]);
  CHECK(first["r_squared"] < first["r_squared_bound"]);
  CHECK(message_of(verified(folder, "--z 1,39,6" + options, 0, "candidates")).empty());
  CHECK_THAT(message_of(verified(folder, "--z 1,39,95" + options, 0, "candidates")), mentions("z_3 = 95"));
  const json out = verified(folder, "--z 1,39,6 --modulus 101 --weights 1/2 --tau 1/10", 1, "candidates");
  CHECK_THAT(message_of(out), mentions("z_3 = 6 has rank 11, and Z_3 ends at rank 10"));
  CHECK(mistake_of(out) == "none");
}

TEST_CASE("verify fails a lattice that Algorithm 3.1 cannot return for its N or its z_1") {
  const Scratch folder;
  CHECK_THAT(message_of(verified(folder, "--modulus 100 --z 1,39", 1, "modulus")), mentions("composite"));
  CHECK_THAT(message_of(verified(folder, "--modulus 101 --z 1,39 --max-points 201", 1, "modulus")),
             mentions("P_M"));
  CHECK(verified(folder, "--modulus 101 --z 1,39 --max-points 200", 0, "modulus")["verdict"] == "holds");
  CHECK(verified(folder, "--modulus 101 --z 2,78", 1, "z_1")["verdict"] == "fails");
  CHECK(verified(folder, "--modulus 2003 --z 1,1 --alpha 1 --weights 1/5 --greedy", 1,
                 "theorem-3.2")["verdict"] == "fails");
  CHECK(verified(folder, "--modulus 100003 --z 1 --criterion integration", 0, "theorem-3.2")["verdict"] ==
        "skipped");
}

TEST_CASE("verify names the convention under which a lattice is right") {
  const Scratch folder;
  const auto made_with = [&](const std::string& options) {
    folder.write("z.txt", folder.json("construct --modulus 509 --dim 8 --greedy " + options)["z"].dump());
    return mistake_of(
        verified(folder, "z.txt --modulus 509 --greedy --alpha 2 --weights j^-1", 1, "candidates"));
  };
  CHECK(made_with("--alpha 1 --weights j^-1") == "alpha");
  CHECK(made_with("--alpha 2 --squared-weights j^-1") == "weights");
  CHECK(made_with("--alpha 1 --squared-weights j^-1") == "alpha-and-weights");
  CHECK(made_with("--alpha 2 --weights j^-1 --criterion integration") == "criterion");
  CHECK(made_with("--alpha 3/4 --weights 0.9") == "none");
  CHECK(mistake_of(verified(folder, "--modulus 1021 --z 1,111 --alpha 6 --tau 1/20", 1, "candidates")) ==
        "precision");
}

TEST_CASE("verify replays the stream of a recorded seed") {
  const Scratch folder;
  const std::string construct =
      "construct --max-points 200 --dim 4 --alpha 3/2 --weights 0.9^j --tau 1/5 --seed 7";
  folder.text(construct + " -o design.json");
  folder.text(construct + " --format lattice -o lattice.txt");
  CHECK(verified(folder, "design.json", 0, "stream")["verdict"] == "holds");
  CHECK(verified(folder, "lattice.txt", 0, "stream")["verdict"] == "holds");
  CHECK(verified(folder, "design.json --dim 2", 0, "stream")["verdict"] == "holds");
  CHECK(verified(folder, "design.json --replicate 1", 1, "stream")["verdict"] == "fails");
  CHECK(verified(folder, "lattice.txt --shift 0", 1, "stream")["verdict"] == "fails");
  CHECK(folder.json("verify lattice.txt")["alpha"] == "3/2");
  std::string pasted = folder.read("lattice.txt");
  pasted.insert(pasted.find("--replicate 0") + 13, " of 3 runs");
  pasted.replace(pasted.find(" with"), 1, "\u00A0");
  folder.write("pasted.txt", pasted);
  CHECK(verified(folder, "pasted.txt", 0, "stream")["verdict"] == "holds");

  json design = json::parse(folder.read("design.json"));
  design["shift"][2] = design["shift"][2].get<double>() + 1e-14;
  CHECK(folder.run("verify -", design.dump()).status == 1);
  folder.write("moved.json", design.dump());
  CHECK_THAT(message_of(verified(folder, "moved.json", 1, "stream")), mentions("shift 3"));
  design.erase("seed");
  folder.write("unseeded.json", design.dump());
  CHECK(verified(folder, "unseeded.json", 0, "stream")["verdict"] == "skipped");
}

TEST_CASE("verify judges a model's index set and coefficients") {
  const Scratch folder;
  folder.text("construct --max-points 50 --seed 3 -o design.json");
  const int count = json::parse(folder.read("design.json"))["modulus"];
  std::string values;
  for (int k = 0; k < count; ++k) values += fmt::format("{}\n", k * k % 11 - 3);
  folder.write("values.csv", values);
  folder.text("fit design.json values.csv -o model.json");
  const json model = json::parse(folder.read("model.json"));
  const auto changed = [&](const auto& change, int status, std::string_view id,
                           const std::string& options = "") {
    json copy = model;
    change(copy);
    folder.write("other.json", copy.dump());
    return verified(folder, "other.json values.csv" + options, status, id);
  };
  const auto scaled = [](double re, double im) {
    return [=](json& copy) {
      for (json& c : copy["coefficients"]) c = {c[0].get<double>() * re, c[1].get<double>() * im};
    };
  };
  CHECK(verified(folder, "model.json values.csv", 0, "coefficients")["verdict"] == "holds");
  CHECK(mistake_of(changed(scaled(1, -1), 1, "coefficients")) == "phase-sign");
  CHECK(mistake_of(changed(scaled(count, count), 1, "coefficients")) == "normalisation");
  CHECK(mistake_of(changed(scaled(count, -count), 1, "coefficients")) == "phase-sign-and-normalisation");

  const auto nudged = [](json& copy) {
    copy["coefficients"][4][0] = copy["coefficients"][4][0].get<double>() + 1e-8;
  };
  CHECK_THAT(message_of(changed(nudged, 1, "coefficients")),
             mentions("that of (-1, 0)") && mentions("1.00e-08"));
  CHECK(changed(nudged, 0, "coefficients", " --tolerance 1e-7")["verdict"] == "holds");

  const auto on_both_lists = [](const auto& change) {
    return [=](json& copy) {
      change(copy["frequencies"]);
      change(copy["coefficients"]);
    };
  };
  CHECK_THAT(message_of(changed(on_both_lists([](json& list) { list.erase(1); }), 1, "index-set")),
             mentions("(0, 1) is missing"));
  CHECK_THAT(message_of(changed(on_both_lists([](json& list) { list.push_back(list[1]); }), 1, "index-set")),
             mentions("twice"));
  CHECK_THAT(
      message_of(changed(on_both_lists([](json& list) { std::swap(list[0], list[2]); }), 0, "index-set")),
      mentions("another order"));

  folder.text("fit design.json values.csv --index-set 10000 -o wide.json");
  json wide = json::parse(folder.read("wide.json"));
  wide["index_set"] = 100;
  folder.write("wide.json", wide.dump());
  CHECK(mistake_of(verified(folder, "wide.json values.csv", 1, "index-set")) == "threshold");

  folder.refuses("verify model.json", {"VALUES"});
  folder.refuses("verify model.json values.csv --tolerance 0", {"--tolerance"});
  folder.refuses("verify model.json values.csv --junit values.csv", {"--junit", "replace"});
  folder.refuses("verify design.json values.csv", {"VALUES"});
  CHECK(folder.read("values.csv") == values);
}

TEST_CASE("verify takes a model on any lattice, and samples a test function itself") {
  const Scratch folder;
  folder.write("values.csv", "1 2 4 8 16 32 64 128\n");
  folder.text("fit --modulus 8 --z 1,3 values.csv --index-set distinct -o composite.json");
  CHECK(folder.json("verify composite.json values.csv")["checks"].size() == 2);
  folder.write("reversed.csv", "1 16 4 64 2 32 8 128\n");
  CHECK(folder.json("verify composite.json reversed.csv --order radical-inverse")["verdict"] == "holds");
  nlohmann::json huge = nlohmann::json::parse(folder.read("composite.json"));
  huge["modulus"] = 2147483647;
  folder.write("huge.json", huge.dump());
  folder.refuses("verify huge.json",
                 {"2147483647 points", "would fit"});  // even before the values are missed
  folder.text("approx --function f2 --max-points 64 --seed 1 -o f2.json");
  CHECK(verified(folder, "f2.json", 0, "coefficients")["verdict"] == "holds");
}

TEST_CASE("verify passes no missing answer, and trusts neither a file's expectation nor its tolerance") {
  const Scratch folder;
  const std::string vectors = (source_path() / "tests/vectors/vectors.json").string();
  CHECK(verified(folder, "'" + vectors + "'", 1, "primes/13")["verdict"] == "missing");
  folder.write("none.json", answers_file(""));
  CHECK(verified(folder, "none.json", 1, "primes/13")["verdict"] == "missing");
  folder.write("one.json", answers_file(R"({"id": "primes/13", "answer": {"primes": [11, 13]}})"));
  CHECK(verified(folder, "one.json --kinds primes", 1, "primes/13")["verdict"] == "holds");
  CHECK(verified(folder, "one.json --kinds primes", 1, "primes/2")["verdict"] == "missing");
  CHECK(verified(folder, "one.json --kinds primes", 1, "h_m/small")["verdict"] == "skipped");
  folder.write("lax.json", answers_file(R"({"id": "h_m/large", "tolerance": {"relative": 1},
                                            "expected": {"h_m": 5.8}, "answer": {"h_m": 5.8}})"));
  CHECK_THAT(message_of(verified(folder, "lax.json", 1, "h_m/large")), mentions("off by 1.08e-02"));
}

TEST_CASE("verify finds the level exact in the reference's own answers", "[slow]") {
  const Scratch folder;
  json vectors = json::parse(folder.text("vectors"));
  for (json& item : vectors["cases"]) item["answer"] = item["expected"];
  CHECK(folder.json("verify -", vectors.dump())["level_met"] == "exact");
}

TEST_CASE("verify judges answers on a user's own instances") {
  const Scratch folder;
  const auto own = [&](std::string_view rest, int status) {
    // With N = 2, z = 1, α = 1 and γ = 1 the dual lattice is 2Z, and e² = 2ζ(2)/4 = π²/12.
    folder.write(
        "own.json",
        answers_file(fmt::format(
            R"({{"id": "mine", "kind": "criterion", "input": {{"alpha": 1, "weights": 1, "modulus": 2, "z": [1],
             "criterion": "integration"}}, {}}})",
            rest)));
    return verified(folder, "own.json", status, "mine");
  };
  CHECK(own(R"("answer": {"e_squared": 0.8224670334241132})", 0)["verdict"] == "holds");
  CHECK(own(R"("answer": {"e_squared": 0.8225})", 1)["verdict"] == "fails");
  CHECK(own(R"("answer": {"e_squared": 0.8225}, "tolerance": {"absolute": 1e-4})", 0)["verdict"] == "holds");
  CHECK(own(R"("answer": null)", 1)["verdict"] == "missing");
  for (const char* answer :
       {"{}", "7", "[]", R"({"e_squared": null})", R"({"e_squared": "nan"})", R"({"e_squared": [1]})"}) {
    CHECK(own(fmt::format(R"("answer": {})", answer), 1)["verdict"] == "fails");
  }
  CHECK_THAT(folder.run("verify own.json --junit -").out, mentions("<failure") && !mentions("verdict"));
  folder.refuses("verify own.json --kinds primes", {"no case"});
  folder.refuses("verify own.json --kinds prime", {"--kinds", "primes"});
  folder.refuses("verify own.json --alpha 3", {"--alpha"});

  const auto refuses = [&](std::string_view cases, const std::string& phrase) {
    folder.write("bad.json", answers_file(cases));
    folder.refuses("verify bad.json", {"bad.json", phrase});
  };
  refuses(R"({"id": "primes/14", "answer": {}})", "no vector has the id");
  refuses(R"({"id": "primes/13"}, {"id": "primes/13"})", "twice");
  refuses(R"({"id": "primes/13", "input": {"max_points": 14}})", "another input");
  refuses(R"({"id": "a", "kind": "primes", "input": {"max_points": 1}, "answer": {}})", "max_points");
}

TEST_CASE("verify judges the sets that are answered or asked for, and the algorithm's kinds by one name") {
  const Scratch folder;
  json vectors = json::parse(folder.text("vectors --set pipeline --kinds points,model_values"));
  CHECK(vectors["version"] == 2);
  for (json& item : vectors["cases"]) item["answer"] = item["expected"];
  folder.write("answers.json", vectors.dump());
  const json report = folder.json("verify answers.json --kinds points,model_values");
  CHECK(report["kinds"].size() == 3);
  CHECK(report["diagnosis"].is_null());
  CHECK(verified(folder, "answers.json", 1, "pipeline/l2_error/f1")["verdict"] == "missing");
  CHECK(verified(folder, "answers.json --set all --kinds algorithm", 1, "primes/2")["verdict"] == "missing");
  for (const char* id : {"stream/zero", "design/plain", "omega/zero", "h_m/small", "fooling/plain"}) {
    CHECK(verified(folder, "answers.json --set basic --kinds algorithm", 1, id)["verdict"] == "skipped");
  }
  folder.write("misspelt.json", answers_file(R"({"id": "primes/13", "anwser": {"primes": [11, 13]}})"));
  CHECK_THAT(message_of(verified(folder, "misspelt.json", 1, "primes/13")), mentions("'anwser'"));
  folder.refuses("verify answers.json --set pipelines", {"--set", "pipeline"});
  folder.refuses("verify answers.json --false-alarm 0.1", {"--false-alarm"});
  folder.refuses("vectors --kinds points", {"no case"});
}

TEST_CASE("verify takes the parameters of draws from the options, or from saved designs") {
  const Scratch folder;
  std::string designs;
  for (int replicate = 0; replicate < 6; ++replicate) {
    folder.text(
        fmt::format("construct --max-points 40 --dim 3 --alpha 1 --tau 1/5 --seed 1 --replicate {} -o d.json",
                    replicate));
    designs += folder.read("d.json");
  }
  folder.write("designs.json", designs);
  const Outcome few = folder.run("verify designs.json --json");
  CHECK(few.status == 3);
  const json report = json::parse(few.out);
  CHECK(report["tau"] == "1/5");
  CHECK(report["draws"] == 6);
  CHECK_THAT(message_of(report["checks"].back()), mentions(report["draws_needed"].dump()));
  CHECK(json::parse(folder.run("verify designs.json --false-alarm 0.01 --json").out)["draws_needed"] <
        report["draws_needed"]);
  CHECK_THAT(message_of(verified(folder, "designs.json --greedy", 1, "draws")), mentions("has rank"));

  folder.write("table.csv", "13,1,5,0.5,0.25\n11,1,3,0.25,0.1\n");
  CHECK(folder.run("verify table.csv --max-points 20").status == 3);
  CHECK_THAT(message_of(verified(folder, "table.csv --modulus 13", 1, "draws")),
             mentions("(line 2), N is 11"));
  folder.refuses("verify table.csv", {"--max-points"});
  folder.refuses("verify table.csv --max-points 20 --dim 3", {"--dim"});
  folder.refuses("verify table.csv --max-points 20 --seed 1", {"--seed"});
  folder.refuses("verify table.csv --max-points 20 --false-alarm 0", {"--false-alarm"});
}

TEST_CASE("verify judges order weights, prime powers and embedded lattices, without the paper's bound") {
  const Scratch folder;
  const auto [options, reason] = GENERATE(table<std::string, std::string>({
      {"--modulus 61 --order-weights 1,4,1/2", "product weights"},
      {"--modulus 81", "prime N"},
      {"--modulus 128 --min-modulus 8 --squared-order-weights k!", "product weights"},
  }));
  const std::string construct = "construct --dim 4 --alpha 1 --weights j^-1 --seed 2 --tau 1/8 " + options;
  folder.text(construct + " -o design.json");
  folder.text(construct + " --format lattice -o lattice.txt");
  for (const char* file : {"design.json", "lattice.txt", "design.json --dim 2"}) {
    CHECK(verified(folder, file, 0, "stream")["verdict"] == "holds");
    CHECK(verified(folder, file, 0, "candidates")["verdict"] == "holds");
  }
  const json bound = verified(folder, "design.json", 0, "theorem-3.2");
  CHECK(bound["verdict"] == "not-applicable");
  CHECK_THAT(message_of(bound), mentions(reason));
  CHECK_THAT(message_of(verified(folder, "--z 1,1,1,1 --tau 1/8 " + options, 1, "candidates")),
             mentions("z_2 = 1 has rank"));

  folder.text("approx --function f1 --dim 3 --alpha 1 --weights j^-1 --seed 2 -o model.json " + options);
  CHECK(verified(folder, "model.json", 0, "index-set")["verdict"] == "holds");
}

TEST_CASE("verify takes a prime power unless M is given, and only its units") {
  const Scratch folder;
  CHECK(verified(folder, "--modulus 64 --z 1,19", 0, "modulus")["verdict"] == "holds");
  CHECK(verified(folder, "--modulus 64 --z 1,19 --max-points 64", 1, "modulus")["verdict"] == "fails");
  CHECK_THAT(message_of(verified(folder, "--modulus 64 --z 1,18", 1, "candidates")),
             mentions("shares a factor"));
  CHECK(folder.json("verify --modulus 64 --z 1,19")["candidate_count"] == 22);
  folder.text("construct --modulus 256 --min-modulus 16 --greedy --dim 2 --seed 1 -o design.json");
  CHECK(verified(folder, "design.json --modulus 64 --tau 1/2", 0, "stream")["verdict"] == "skipped");
  folder.write("extensible.txt", "# lattice\n3\n256\n1\n83\n64\n");
  CHECK(folder.json("verify extensible.txt --modulus 64 --dim 2")["modulus"] == 64);
  folder.refuses("verify design.json --order natural", {"--order", "VALUES"});
  folder.refuses("verify design.json --modulus 48", {"--modulus", "divisor"});
}

}  // namespace randlat::testing
