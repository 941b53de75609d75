#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

namespace randlat::fast {

/// Uninitialised, aligned storage for numbers. Large ones ask for huge pages, which spares the page faults.
template <class T>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t count) {
    constexpr std::size_t huge_page = std::size_t{2} << 20U;
    const std::size_t alignment = count * sizeof(T) >= huge_page ? huge_page : 64;
    const std::size_t bytes =
        (std::max<std::size_t>(count, 1) * sizeof(T) + alignment - 1) & ~(alignment - 1);
    data_.reset(static_cast<T*>(std::aligned_alloc(alignment, bytes)));
    if (!data_) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (alignment == huge_page) madvise(data_.get(), bytes, MADV_HUGEPAGE);
#endif
  }

  T* data() const { return data_.get(); }
  T& operator[](std::size_t index) const { return data_.get()[index]; }

 private:
  struct Free {
    void operator()(T* pointer) const { std::free(pointer); }
  };
  std::unique_ptr<T, Free> data_;
};

/// Starts loading the entries first … first + count − 1, which need not exist.
template <class T>
void prefetch(const T* data, std::size_t first, std::size_t count) {
  const std::uintptr_t start = reinterpret_cast<std::uintptr_t>(data) + first * sizeof(T);
  for (std::size_t byte = 0; byte < count * sizeof(T); byte += 64) {
    __builtin_prefetch(reinterpret_cast<const void*>(start + byte));  // NOLINT(performance-no-int-to-ptr)
  }
}

}  // namespace randlat::fast
