#pragma once

namespace armscope::app {

/// A place in a motion, which follows the clock and not the frame rate.
struct Playback {
  double time = 0;
  double duration = 0;
  double speed = 1;
  bool playing = false;
  bool loop = false;

  /// From the beginning, if it stands at the end.
  void play();
  /// Returns whether it was playing.
  bool advance(double seconds);
};

}  // namespace armscope::app
