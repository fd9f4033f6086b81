#include "app/playback.hpp"

#include <cmath>

namespace armscope::app {

void Playback::play() {
  if (time >= duration) time = 0;
  playing = true;
}

bool Playback::advance(double seconds) {
  if (!playing) return false;
  time += seconds * speed;
  if (time < duration) return true;
  playing = loop && duration > 0;
  time = playing ? std::fmod(time, duration) : duration;
  return true;
}

}  // namespace armscope::app
