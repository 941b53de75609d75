#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "claims/judging/instance.hpp"

namespace randlat::proofs {

class Findings;

/// The statement of a claim, or a step of its proof.
struct Step {
  std::string_view id;
  std::string_view statement;
  /// Whether it is a further part of the statement, which even an overview shows.
  bool is_part = false;
};

/// A printed step that is false. The claim checks its corrected form.
struct Erratum {
  Step printed;
  std::string_view correction;
  /// Judges the printed step on a counterexample.
  void (*counterexample)(Findings&);
};

/// Returns how the instance falls short, or nothing if the hypothesis is met.
using Hypothesis = std::optional<std::string> (*)(const Instance&);

/// Where the instances of a claim are drawn and searched, so that each takes a fraction of a second.
struct Domain {
  std::size_t least_dimension = 1;
  /// The largest M for the least dimension, for the next, and so on to the last.
  std::vector<Residue> max_points;
  /// Whether the claim speaks of any lattice, or only of what Algorithm 3.1 draws.
  bool any_lattice = false;
  bool uses_index_set = false;
  bool uses_lambda = false;
  bool uses_beta = false;
  /// Whether the statement is an inequality, whose ratio a search can raise.
  bool is_bound = true;
  /// About what one core takes for a random instance.
  double seconds = 0.025;
};

/// What a file of claims/ returns.
struct Claim {
  std::string_view id;
  /// The first is the claim's statement.
  std::vector<Step> steps;
  /// In order: each may rely on those before it.
  std::vector<Hypothesis> hypotheses;
  /// Requires the hypotheses.
  void (*check)(const Instance&, Findings&);
  Domain domain;
  // NOLINTBEGIN(readability-redundant-member-init): lets designated initialisers pass -Wextra
  /// Moves a random instance to where the hypotheses are met and the check is not empty.
  void (*aim)(Instance&, RandomStream&) = nullptr;
  /// Throws at once where the check would take days.
  void (*require_feasible)(const Instance&) = nullptr;
  std::vector<Erratum> errata{};
  // NOLINTEND(readability-redundant-member-init)
  /// Of the paper's claims, only one in which r(h) has no part does without its product weights.
  bool needs_product_weights = true;
  /// Whether it is our own result, not refereed, and not the paper's.
  bool is_own = false;
};

/// The paper's in its order, and then our own.
const std::vector<Claim>& all_claims();
/// Their ids for people, with our own set apart.
std::string claim_list();
/// By its id; `theorem-3.1` is another name of `theorem-3.2`. Throws, naming the ids, if there is none.
const Claim& find_claim(std::string_view id);

Claim lemma_2_3();
Claim lemma_2_4();
Claim remark_2_5();
Claim algorithm_3_1();
Claim theorem_3_2();
Claim remark_4_1();
Claim lemma_4_2();
Claim h_m();
Claim remark_4_3();
Claim lemma_4_4();
Claim theorem_4_5();
Claim corollary_4_6();
Claim lemma_5_1();
Claim theorem_5_3();
Claim section_6();

Claim sharp_lower_bound();
Claim kernel_bound();

}  // namespace randlat::proofs
