#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

namespace armscope {

void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t begin, std::size_t end)>& work, unsigned threads) {
  static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  const std::size_t pieces = (count + grain - 1) / grain;
  const std::size_t workers = std::min<std::size_t>(threads == 0 ? cores : threads, pieces);

  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_pieces = [&] {
    try {
      for (std::size_t piece = next++; piece < pieces && !failed; piece = next++) {
        work(piece * grain, std::min(count, (piece + 1) * grain));
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> others;
    for (std::size_t i = 1; i < workers; ++i) others.emplace_back(take_pieces);
    take_pieces();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace armscope
