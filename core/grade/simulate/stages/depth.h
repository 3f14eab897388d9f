// A student's depth test. Depths are NDC z, from -1 on the near plane to 1 on the far one.
#pragma once

namespace frustum::grade {

// Beyond the depth of any fragment that has not overflowed.
inline constexpr double kEndlessDepth = 1e300;

struct DepthHabits {
  enum class Winner { kNearest, kFarthest, kLastDrawn };

  Winner winner = Winner::kNearest;
  // Fragments outside this range are discarded.
  double least = -kEndlessDepth, greatest = kEndlessDepth;
  // A pixel has several samples but one depth. The fringes that this leaves depend on the student's
  // samples, so a Drawing has none: FaceJudge allows them, and Imitate draws those of 2 x 2
  // samples.
  bool shared_by_samples = false;
};

inline bool IsTooNear(double depth, const DepthHabits& habits) { return depth < habits.least; }
inline bool IsTooFar(double depth, const DepthHabits& habits) { return depth > habits.greatest; }

// Whether everything beyond the near plane is discarded.
inline bool DiscardsWholeView(const DepthHabits& habits) { return habits.greatest <= -1; }

// Whether depths decide what is in front, so that rounding can decide between two that nearly tie.
inline bool ComparesDepths(const DepthHabits& habits) {
  return habits.winner != DepthHabits::Winner::kLastDrawn;
}

// Whether a fragment replaces the one that was drawn before it.
inline bool PassesDepthTest(double depth, double stored, const DepthHabits& habits) {
  if (!ComparesDepths(habits)) return true;
  return habits.winner == DepthHabits::Winner::kNearest ? depth < stored : depth > stored;
}

}  // namespace frustum::grade
