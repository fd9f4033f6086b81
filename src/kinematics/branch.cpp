#include "kinematics/branch.hpp"

namespace armscope {

std::string label(const Posture& posture) {
  return std::string(posture.back ? "back" : "front") + (posture.elbow_down ? ", elbow down" : ", elbow up") +
         (posture.wrist_flipped ? ", wrist flipped" : "");
}

std::vector<std::string> names(const Singularities& singular) {
  std::vector<std::string> list;
  if (singular.wrist) list.emplace_back("wrist");
  if (singular.elbow) list.emplace_back("elbow");
  if (singular.shoulder) list.emplace_back("shoulder");
  if (singular.other) list.emplace_back("other");
  return list;
}

}  // namespace armscope
