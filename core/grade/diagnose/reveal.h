// Which mistakes a test would catch, before any student has made them.
#pragma once

#include "core/grade/diagnose/examiner.h"
#include "core/grade/diagnose/numbers.h"

namespace frustum::grade {

// A mistake that fails a test, in the first of its forms that does.
struct Revealed {
  const Mistake* mistake;
  // The other single mistakes that would be named with it.
  std::vector<const Mistake*> looks_like;
};

std::vector<Revealed> RevealedByPicture(const Examiner& examiner, const std::stop_token& stop);

std::vector<Revealed> RevealedByNumbers(const Examiner& examiner, NumberStage stage,
                                        std::optional<int> node, const std::stop_token& stop);

// The first form of a mistake that changes the exercise's picture, if any does.
std::optional<Slip> TellingForm(const Examiner& examiner, const Mistake& mistake);

}  // namespace frustum::grade
