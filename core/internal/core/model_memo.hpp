#pragma once

#include <memory>
#include <mutex>
#include <utility>

#include "randlat/model.hpp"

namespace randlat {
namespace detail {

/// Where the fast engine keeps what it has solved for an interpolant. The copies of a model share it.
class ModelMemo {
 public:
  /// Requires an interpolant.
  static ModelMemo& of(const Model& model) { return *model.memo_; }

  /// Null until something is kept.
  std::shared_ptr<const void> get() const {
    const std::lock_guard lock(mutex_);
    return kept_;
  }

  void keep(std::shared_ptr<const void> solved) {
    const std::lock_guard lock(mutex_);
    kept_ = std::move(solved);
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const void> kept_;
};

}  // namespace detail

using detail::ModelMemo;

}  // namespace randlat
