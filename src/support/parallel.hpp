#pragma once

#include <cstddef>
#include <functional>

namespace armscope {

/// Calls `work(begin, end)` on consecutive pieces of [0, count), each `grain` long at most, on up to
/// `threads` threads (0: one per core). Returns when all are done, and rethrows the first exception.
void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t begin, std::size_t end)>& work, unsigned threads = 0);

}  // namespace armscope
