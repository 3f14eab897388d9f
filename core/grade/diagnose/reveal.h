// Which mistakes a test would catch, before any student has made them.
#pragma once

#include "core/grade/diagnose/examiner.h"
#include "core/grade/diagnose/numbers.h"

namespace frustum::grade {

// A mistake that fails a test, in the first of its forms that does.
struct Revealed {
  const Mistake* mistake;
  // The other single mistakes that explain the same submission equally well.
  std::vector<const Mistake*> looks_like;
};

// Both lists are in the order of the catalogue. After a stop, they are incomplete.
std::vector<Revealed> RevealedByPicture(const Examiner& examiner, const std::stop_token& stop);
std::vector<Revealed> RevealedByNumbers(const Examiner& examiner, NumberStage stage,
                                        std::optional<int> node, const std::stop_token& stop);

// The first form of a mistake with which the exercise's picture fails, if there is one.
std::optional<Slip> TellingForm(const Examiner& examiner, const Mistake& mistake);

}  // namespace frustum::grade
