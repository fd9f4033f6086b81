#pragma once

#include <kdl/chain.hpp>
#include <kdl/jntarray.hpp>

#include "robot/robot.hpp"

// Orocos KDL, as an independent check and as the benchmark's peer.
namespace armscope::test {

/// One segment for each link, as KDL's own users build it. The arm must have no coupled joints.
KDL::Chain to_kdl(const Robot& robot);
KDL::Frame to_kdl(const Pose& pose);
KDL::JntArray to_kdl(const Joints& joints);
Pose from_kdl(const KDL::Frame& frame);

}  // namespace armscope::test
