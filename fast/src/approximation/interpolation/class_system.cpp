#include "approximation/interpolation/class_system.hpp"

#include <numeric>

namespace randlat::fast {
namespace {

Magnitude squared_size(BigComplex a) {
  return magnitude(a.real) * magnitude(a.real) + magnitude(a.imag) * magnitude(a.imag);
}

void assign_complex(BigComplex to, BigComplex from) {
  mpfr_set(to.real, from.real, MPFR_RNDN);
  mpfr_set(to.imag, from.imag, MPFR_RNDN);
}

void clear_complex(BigComplex a) {
  mpfr_set_zero(a.real, 1);
  mpfr_set_zero(a.imag, 1);
}

void divide_complex(BigComplex a, mpfr_srcptr divisor) {
  mpfr_div(a.real, a.real, divisor, MPFR_RNDN);
  mpfr_div(a.imag, a.imag, divisor, MPFR_RNDN);
}

}  // namespace

ClassSystem::ClassSystem(std::size_t size, int bits)
    : size_(size),
      bits_(bits),
      matrix_(2 * size * size, bits),
      diagonal_(size, bits),
      side_(2 * size, bits),
      lower_(2 * size * size, bits),
      column_(2 * size, bits),
      product_(0, bits),
      order_(size) {}

double ClassSystem::bytes_for(std::size_t size, int bits) {
  return 8 * static_cast<double>(size * size * BigFloatArray::bytes_per_number(bits));
}

void ClassSystem::add_product(BigComplex sum, int sign, BigComplex a, BigComplex b, bool conjugates) {
  const auto add = [&](mpfr_ptr part, int part_sign, mpfr_srcptr x, mpfr_srcptr y) {
    mpfr_mul(product_.get(), x, y, MPFR_RNDN);
    (part_sign > 0 ? mpfr_add : mpfr_sub)(part, part, product_.get(), MPFR_RNDN);
  };
  add(sum.real, sign, a.real, b.real);
  add(sum.real, conjugates ? sign : -sign, a.imag, b.imag);
  add(sum.imag, sign, a.imag, b.real);
  add(sum.imag, conjugates ? -sign : sign, a.real, b.imag);
}

// Column after column. The diagonal holds what the earlier columns leave of it, and the largest is the pivot.
bool ClassSystem::factorise(std::size_t rank) {
  std::iota(order_.begin(), order_.end(), 0);
  for (std::size_t p = 0; p < rank; ++p) {
    if (size_ > 16) check_stop();
    for (std::size_t row = p + 1; row < size_; ++row) {
      if (mpfr_less_p(diagonal_[order_[p]], diagonal_[order_[row]]) != 0) std::swap(order_[p], order_[row]);
    }
    const std::size_t pivot = order_[p];
    if (mpfr_sgn(diagonal_[pivot]) <= 0) return false;
    for (std::size_t l = 0; l < p; ++l) {  // the pivot's row of L·D
      mpfr_mul(at(column_, l).real, lower(p, l).real, diagonal_[order_[l]], MPFR_RNDN);
      mpfr_mul(at(column_, l).imag, lower(p, l).imag, diagonal_[order_[l]], MPFR_RNDN);
    }
    for (std::size_t row = p + 1; row < size_; ++row) {
      const std::size_t s = order_[row];
      const BigComplex number = lower(row, p);
      assign_complex(number, entry(std::max(s, pivot), std::min(s, pivot)));
      if (s < pivot) mpfr_neg(number.imag, number.imag, MPFR_RNDN);
      for (std::size_t l = 0; l < p; ++l) add_product(number, -1, lower(row, l), at(column_, l), true);
      divide_complex(number, diagonal_[pivot]);
      mpfr_fmma(product_.get(), number.real, number.real, number.imag, number.imag, MPFR_RNDN);
      mpfr_mul(product_.get(), product_.get(), diagonal_[pivot], MPFR_RNDN);
      mpfr_sub(diagonal_[s], diagonal_[s], product_.get(), MPFR_RNDN);
    }
  }
  return true;
}

// Replaces y at the pivots by the b that minimises ‖L·b − y‖. L has the unit diagonal, and entries up to 1.
bool ClassSystem::project(std::size_t rank) {
  if (!normal_equations_ || normal_equations_->size_ != rank)
    normal_equations_ = std::make_unique<ClassSystem>(rank, bits_);
  ClassSystem& normal = *normal_equations_;
  const BigComplex square = at(column_, 0);
  for (std::size_t i = 0; i < rank; ++i) {
    check_stop();
    assign_complex(normal.side(i), side(order_[i]));
    clear_complex(square);
    for (std::size_t j = 0; j < i; ++j) assign_complex(normal.entry(i, j), lower(i, j));
    for (std::size_t row = i + 1; row < size_; ++row) {
      add_product(normal.side(i), 1, side(order_[row]), lower(row, i), true);
      add_product(square, 1, lower(row, i), lower(row, i), true);
      for (std::size_t j = 0; j < i; ++j)
        add_product(normal.entry(i, j), 1, lower(row, j), lower(row, i), true);
    }
    mpfr_add_ui(normal.diagonal(i), square.real, 1, MPFR_RNDN);
  }
  if (!normal.solve(rank)) return false;
  for (std::size_t i = 0; i < rank; ++i) assign_complex(side(order_[i]), normal.side(i));
  for (std::size_t i = rank; i < size_; ++i) clear_complex(side(order_[i]));
  return true;
}

// Σ |(L^−1)_ij|²/D_i, column after column.
Magnitude ClassSystem::trace_of_inverse(std::size_t rank) {
  Magnitude trace;
  for (std::size_t j = 0; j < rank; ++j) {
    if (size_ > 16) check_stop();
    trace += Magnitude(1) / magnitude(diagonal_[order_[j]]);
    for (std::size_t i = j + 1; i < rank; ++i) {  // the column's negative
      assign_complex(at(column_, i), lower(i, j));
      for (std::size_t l = j + 1; l < i; ++l)
        add_product(at(column_, i), -1, lower(i, l), at(column_, l), false);
      trace += squared_size(at(column_, i)) / magnitude(diagonal_[order_[i]]);
    }
  }
  return trace;
}

std::optional<Magnitude> ClassSystem::solve(std::size_t rank) {
  if (!factorise(rank)) return std::nullopt;
  if (rank < size_) {
    if (!project(rank)) return std::nullopt;
  } else {
    for (std::size_t i = 1; i < rank; ++i) {
      for (std::size_t j = 0; j < i; ++j)
        add_product(side(order_[i]), -1, side(order_[j]), lower(i, j), false);
    }
  }
  for (std::size_t i = rank; i-- > 0;) {
    divide_complex(side(order_[i]), diagonal_[order_[i]]);
    for (std::size_t j = i + 1; j < rank; ++j)
      add_product(side(order_[i]), -1, side(order_[j]), lower(j, i), true);
  }
  return Magnitude(1) / trace_of_inverse(rank);
}

Magnitude ClassSystem::side_norm() {
  Magnitude sum;
  for (std::size_t s = 0; s < size_; ++s) sum += squared_size(side(s));
  return sum.root();
}

}  // namespace randlat::fast
