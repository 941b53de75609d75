#include "host/thread_state.hpp"

namespace randlat {

ThreadState ThreadState::current() {
  ThreadState state;
  std::fegetenv(&state.floating_point_);
  state.locale_ = uselocale(locale_t{});
  state.least_exponent_ = mpfr_get_emin();
  state.greatest_exponent_ = mpfr_get_emax();
  state.precision_ = mpfr_get_default_prec();
  state.rounding_ = mpfr_get_default_rounding_mode();
  state.flags_ = mpfr_flags_save();
  return state;
}

void ThreadState::install() const {
  uselocale(locale_);
  mpfr_set_emin(least_exponent_);
  mpfr_set_emax(greatest_exponent_);
  mpfr_set_default_prec(precision_);
  mpfr_set_default_rounding_mode(rounding_);
  mpfr_flags_restore(flags_, MPFR_FLAGS_ALL);
  std::fesetenv(&floating_point_);
}

void ThreadState::install_default() {
  std::fesetenv(FE_DFL_ENV);  // which also ends flush-to-zero
  static const locale_t c_locale = newlocale(LC_ALL_MASK, "C", locale_t{});
  uselocale(c_locale);
  mpfr_set_emin(MPFR_EMIN_DEFAULT);
  mpfr_set_emax(MPFR_EMAX_DEFAULT);
  mpfr_set_default_prec(53);
  mpfr_set_default_rounding_mode(MPFR_RNDN);
  mpfr_clear_flags();
}

}  // namespace randlat
