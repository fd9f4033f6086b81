#include "common/kdl_chain.hpp"

namespace armscope::test {

using RowMajorRotation = Eigen::Matrix<double, 3, 3, Eigen::RowMajor>;

KDL::Chain to_kdl(const Robot& robot) {
  KDL::Chain chain;
  for (const Link& link : robot.links()) {
    const bool slides = link.type == JointType::prismatic;
    const KDL::Frame origin = to_kdl(link.origin);
    const KDL::Vector axis = origin.M * KDL::Vector(link.axis.x(), link.axis.y(), link.axis.z());
    // A plain z joint, as in a standard DH table, is KDL's fastest: the peer should be at its best.
    const bool plain = link.origin.isApprox(Pose::Identity(), 1e-15) && link.axis == Vector3::UnitZ();
    const KDL::Joint joint =
        plain ? KDL::Joint(slides ? KDL::Joint::TransZ : KDL::Joint::RotZ)
              : KDL::Joint(origin.p, axis, slides ? KDL::Joint::TransAxis : KDL::Joint::RotAxis);
    const Pose tail = &link == &robot.links().back() ? link.tail * robot.tool() : link.tail;
    chain.addSegment(KDL::Segment(joint, origin * to_kdl(tail)));
  }
  return chain;
}

KDL::Frame to_kdl(const Pose& pose) {
  KDL::Frame frame;
  Eigen::Map<RowMajorRotation>(frame.M.data) = pose.linear();
  Eigen::Map<Vector3>(frame.p.data) = pose.translation();
  return frame;
}

KDL::JntArray to_kdl(const Joints& joints) {
  KDL::JntArray array(joints.size());
  for (int i = 0; i < joints.size(); ++i) array(i) = joints[i];
  return array;
}

Pose from_kdl(const KDL::Frame& frame) {
  Pose pose = Pose::Identity();
  pose.linear() = Eigen::Map<const RowMajorRotation>(frame.M.data);
  pose.translation() = Eigen::Map<const Vector3>(frame.p.data);
  return pose;
}

}  // namespace armscope::test
