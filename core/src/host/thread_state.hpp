#pragma once

#include <locale.h>  // NOLINT(modernize-deprecated-headers): locale_t is POSIX's
#include <mpfr.h>

#include <cfenv>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace randlat {

/// The settings of a thread that a number can depend on, and the flags that computing raises.
class ThreadState {
 public:
  static ThreadState current();
  void install() const;
  /// Those of a program that has just started and has changed nothing.
  static void install_default();

 private:
  std::fenv_t floating_point_{};
  locale_t locale_{};
  mpfr_exp_t least_exponent_ = 0;
  mpfr_exp_t greatest_exponent_ = 0;
  mpfr_prec_t precision_ = 0;
  mpfr_rnd_t rounding_ = MPFR_RNDN;
  mpfr_flags_t flags_ = 0;
};

}  // namespace randlat
