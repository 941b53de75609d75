#include "host/team.hpp"

#include <mpfr.h>
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <tuple>
#include <vector>

#include "host/address_space.hpp"
#include "host/context.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

/// GMP and FFTW keep scratch space on the stack, and musl's default is 128 KiB.
constexpr std::size_t stack_bytes = std::size_t{4} << 20U;

/// glibc reserves up to 128 MiB of addresses for a thread's heap. Under a limit, threads must not take the
/// room that the work needs.
constexpr double limit_bytes_a_thread = 512 << 20;

/// Starts a thread that leaves the host's signals to the host's threads. False if the system refuses.
bool start_thread(pthread_t& thread, void* (*function)(void*), void* argument) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(&attributes, stack_bytes);
  sigset_t blocked;
  sigset_t before;
  sigfillset(&blocked);
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGPROF}) sigdelset(&blocked, fault);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  const bool started = pthread_create(&thread, &attributes, function, argument) == 0;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  pthread_attr_destroy(&attributes);
  return started;
}

}  // namespace

class Team::Crew {
 public:
  Crew() = default;
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  ~Crew() {
    {
      const std::scoped_lock lock(mutex_);
      dismissed_ = true;
    }
    called_.notify_all();
    for (const pthread_t thread : threads_) pthread_join(thread, nullptr);
  }

  bool is_in_this_process() const { return process_ == getpid(); }

  void call(std::size_t helpers, const std::function<void()>& job) {
    threads_.reserve(helpers);
    while (threads_.size() < helpers && !refused_) {
      pthread_t thread{};
      const bool is_crowded =
          address_space_limit() < limit_bytes_a_thread * static_cast<double>(threads_.size() + 1) ||
          !has_room(std::size_t{256} << 20U);
      refused_ = is_crowded || !start_thread(thread, serve, this);
      if (!refused_) threads_.push_back(thread);
    }
    {
      const std::scoped_lock lock(mutex_);
      job_ = &job;
      places_ = std::min(helpers, threads_.size());
    }
    called_.notify_all();
  }

  /// Lets no more helpers in, and waits a while for those at work. True if none is left.
  bool finish() {
    std::unique_lock lock(mutex_);
    places_ = 0;
    return done_.wait_for(lock, poll_interval, [&] { return at_work_ == 0; });
  }

 private:
  static void* serve(void* crew) {
    ThreadState::install_default();
    GuardedCall call;
    call.in_shared_loop = true;
    this_context().call = &call;
    static_cast<Crew*>(crew)->take_jobs();
    this_context().call = nullptr;
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return nullptr;
  }

  void take_jobs() {
    std::unique_lock lock(mutex_);
    while (true) {
      called_.wait(lock, [&] { return dismissed_ || places_ > 0; });
      if (dismissed_) return;
      --places_;
      ++at_work_;
      lock.unlock();
      (*job_)();
      lock.lock();
      places_ = 0;  // a job returns when nothing is left to take
      if (--at_work_ == 0) done_.notify_one();
    }
  }

  pid_t process_ = getpid();
  std::vector<pthread_t> threads_;
  bool refused_ = false;

  std::mutex mutex_;
  std::condition_variable called_;
  std::condition_variable done_;
  const std::function<void()>* job_ = nullptr;
  std::size_t places_ = 0;
  std::size_t at_work_ = 0;
  bool dismissed_ = false;
};

Team::Team() = default;

Team::~Team() { forget_after_fork(); }

/// If a callback forks, the child has the crew's memory without its threads, and can only abandon it.
void Team::forget_after_fork() {
  if (crew_ && !crew_->is_in_this_process()) std::ignore = crew_.release();
}

void Team::run(std::size_t helpers, const std::function<void()>& help, const std::function<void()>& own,
               const std::function<void()>& waiting) {
  forget_after_fork();
  if (!crew_) crew_ = std::make_unique<Crew>();
  crew_->call(helpers, help);
  own();
  while (crew_->is_in_this_process()) {
    if (crew_->finish()) return;
    waiting();
  }
  throw Error("a callback forked in the middle of a loop, and the child lacks the threads that shared it");
}

}  // namespace randlat
