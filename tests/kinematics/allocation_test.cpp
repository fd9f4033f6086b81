#include <cstdlib>
#include <new>

#include "kinematics/checks.hpp"

// AddressSanitizer has its own operator new, which must stay.
#ifndef ARMSCOPE_SANITIZE

namespace {
thread_local std::size_t allocations = 0;
}

[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size + 1)) return memory;
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

TEST_CASE("the closed forms allocate nothing, singular poses and batches included") {
  std::mt19937_64 random(1);
  for (const std::string& name : closed_form_arms) {
    const std::size_t at_start = allocations;
    const Solver solver(io::builtin_robot(name));
    std::vector<Joints> joints{Joints::Zero(6), solver.robot().home()};
    while (joints.size() < 50) joints.push_back(any_angles(random));
    std::vector<Pose> poses(joints.size());
    std::vector<Branches> results(joints.size());

    const std::size_t before = allocations;
    for (std::size_t i = 0; i < joints.size(); ++i) {
      poses[i] = forward(solver.robot(), joints[i]);
      results[i] = solver.solve(poses[i], joints[i]);
    }
    solver.solve(poses, joints, results, 1);
    const std::size_t after = allocations;
    CHECK(before > at_start);
    CHECK(after == before);
  }
}

#endif
