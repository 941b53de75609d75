#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace randlat {

/// What a model is made of in one coordinate, as functions of u = (x − low)/(high − low), and where a lattice
/// coordinate t in [0, 1) is sampled.
enum class Basis {
  fourier,    ///< e^{2πihu}, at u = t: for a periodic function
  cosine,     ///< cos πku, at u = 1 − |2t − 1|: for a rough or peaked one
  chebyshev,  ///< T_k(1 − 2u), at u = (1 − cos 2πt)/2: for a smooth one
};

/// One input of a function.
struct Variable {
  double low = 0;
  double high = 1;
  Basis basis = Basis::chebyshev;
  /// Empty for x1, x2, …
  // NOLINTNEXTLINE(readability-redundant-member-init): lets {low, high} pass -Wextra
  std::string name{};

  friend bool operator==(const Variable&, const Variable&) = default;
};

/// The box that a function lives on, with a basis for each coordinate.
class Domain {
 public:
  /// The paper's: [0, 1] and `fourier` in every coordinate.
  Domain() = default;
  /// Requires low < high, a finite width, and names that differ and hold no control character. One variable
  /// without a name serves every coordinate.
  explicit Domain(std::vector<Variable> variables);

  const Variable& variable(std::size_t coordinate) const;
  /// Its name, or x1, x2, …
  std::string name(std::size_t coordinate) const;
  /// The number of variables; nothing if one serves all.
  std::optional<std::size_t> length() const;

  /// Whether every basis is `fourier`.
  bool is_periodic() const;
  /// Whether it is the paper's, and has no names.
  bool is_default() const { return !variables_; }

  friend bool operator==(const Domain& a, const Domain& b);

 private:
  std::shared_ptr<const std::vector<Variable>> variables_;
};

}  // namespace randlat
