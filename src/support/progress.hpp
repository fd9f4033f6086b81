#pragma once

#include <functional>
#include <stop_token>

namespace armscope {

/// How long work tells its caller how far it is, and learns that it should stop.
struct Progress {
  std::function<void(double)> on_report;  ///< Gets the share done, 0 to 1; may be called from any thread.
  std::stop_token stop;

  void report(double share) const {
    if (on_report) on_report(share);
  }
  [[nodiscard]] bool cancelled() const { return stop.stop_requested(); }
};

}  // namespace armscope
