#pragma once

#include "kinematics/closed_form/ideal_arm.hpp"

// What the code for one instruction set offers. Poses are 4×4 matrices, column by column.
namespace armscope::simd {

inline constexpr int postures = 8;
inline constexpr int widest = 8;

/// Of poses that were solved together, entry `(4·flipped + 2·back + elbow_down) · poses + pose` is one
/// branch.
struct BranchTable {
  alignas(64) double joint[6][postures * widest];
  /// The first discriminant that is not above `IdealArm::band`, or else the last one.
  alignas(64) double margin[postures * widest];
};

struct Kernels {
  int width;  ///< Doubles in a register.
  /// One pose, with its branches side by side in the registers.
  void (*solve_one)(const closed_form::IdealArm& arm, const double* pose, BranchTable& table);
  /// `width` consecutive poses, side by side in the registers.
  void (*solve_many)(const closed_form::IdealArm& arm, const double* poses, BranchTable& table);
  /// fixed[0] · Rz(angle[0]) · fixed[1] · … · fixed[count]. `angle` is padded to a multiple of 4.
  void (*chain_product)(const double* fixed, const double* angle, int count, double* product);
};

extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

void solve_one_avx2(const closed_form::IdealArm& arm, const double* pose, BranchTable& table);
void chain_product_avx2(const double* fixed, const double* angle, int count, double* product);

enum class InstructionSet { scalar, avx2, avx512 };

/// The widest set that this processor runs, or a narrower one if the variable ARMSCOPE_SIMD names it.
[[nodiscard]] InstructionSet best_instruction_set();
[[nodiscard]] const char* name(InstructionSet set);

/// Null for `scalar`.
[[nodiscard]] const Kernels* kernels_for(InstructionSet set);

}  // namespace armscope::simd
