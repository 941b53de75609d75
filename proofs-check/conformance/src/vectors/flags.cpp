#include <array>

#include "conformance/catalogue.hpp"
#include "core/excerpt.hpp"

namespace randlat::conformance {

std::string to_text(Level level) { return level == Level::doubles ? "double" : "exact"; }

Level parse_level(std::string_view name) {
  if (name != "double" && name != "exact") throw Error(excerpt(name) + " is not double or exact");
  return name == "double" ? Level::doubles : Level::exact;
}

std::span<const Flag> case_flags() {
  static constexpr std::array flags{
      Flag{"64-bit", Level::doubles, "Needs all 64 bits of unsigned integers that wrap around."},
      Flag{"rejection", Level::doubles, "below() rejects draws here, so x mod n alone gives other numbers."},
      Flag{"interval-end", Level::doubles,
           "M or ceil(M/2) is prime: the first is in P_M, the second is not."},
      Flag{"smallest", Level::doubles, "N = 2, N = 3 or d = 1, where loops are empty or run once."},
      Flag{"fractional-alpha", Level::doubles,
           "alpha is no integer, so the kernel is no Bernoulli polynomial."},
      Flag{"odd-2-alpha", Level::doubles,
           "2 alpha is odd, or nearly: the kernel's series in x gains a logarithm, or cancels."},
      Flag{"composite", Level::doubles, "N is not prime."},
      Flag{"32-bit", Level::doubles, "k z_j or h.z passes 2^32: reduce it mod N in 64-bit integers."},
      Flag{"zero-weight", Level::doubles,
           "A weight is 0: r is infinite along that coordinate, and all values of its z_s tie."},
      Flag{"exact-tau", Level::doubles, "ceil(tau (N - 1)) comes out one too large in doubles."},
      Flag{"mirror-tie", Level::doubles,
           "The cut parts z from N - z, which always tie. The smaller one is in."},
      Flag{"boundary", Level::doubles, "Some r(h)^2 equals T, so h is in the set. Compare in integers."},
      Flag{"equal-r", Level::doubles,
           "The set depends on the order at equal r: by ascending (h_1, h_2, ...), with r compared exactly."},
      Flag{"collision", Level::doubles, "Frequencies share a residue h.z mod N, and differ by their phases."},
      Flag{"wrap", Level::doubles, "k z_j/N + shift is exactly 1 for some point, which is then 0."},
      Flag{"53-bit", Level::doubles, "k z_j passes 2^53, so a double does not hold it."},
      Flag{"fewer-than-M", Level::doubles, "N is below M, and T is made from M."},
      Flag{"order-weights", Level::doubles,
           "r(h) is divided by Gamma_k, where k counts the nonzero entries of h. `order_weights` lists "
           "Gamma_1, Gamma_2, ..., which are 0 after its end, and `squared_order_weights` their squares. "
           "Step s ranks by the part of the criterion from the dual vectors that are 0 past s; in R^2, h "
           "runs over all the coordinates of `weights`."},
      Flag{"below-one", Level::doubles,
           "Some r(h) is below 1, and below that of an h with fewer nonzero entries."},
      Flag{"prime-power", Level::doubles,
           "N is p^m. z_s runs over the phi(N) values that p does not divide, and Z_s has ceil(tau phi(N)) "
           "of them. The stream still proposes 1 + below(N - 1)."},
      Flag{"embedded", Level::doubles,
           "z_s is ranked by the largest, over the powers n of p from `min_modulus` to N, of the step's "
           "criterion of z mod n divided by that of the greedy vector for n, with 0/0 = 1."},
      Flag{"radical-inverse", Level::doubles,
           "Each of `k` is a position: the point's k has its m digits in base p in reverse."},
      Flag{"hidden-tie", Level::exact,
           "The cut parts values that tie although their sums have other terms, or another order. Rounding "
           "decides such a tie by chance."},
      Flag{"cancellation", Level::exact,
           "The criterion, or its steps at the cut, lie below the rounding of its terms in doubles."},
      Flag{"tiny-weight", Level::exact, "All that separates some candidates is a weight of 1e-45."},
      Flag{"swamped", Level::exact,
           "The term k = 0, the same for every candidate, is so large that the others are rounded away."},
      Flag{"range", Level::exact, "The result lies outside the range of doubles. Answer with a string."},
  };
  return flags;
}

}  // namespace randlat::conformance
