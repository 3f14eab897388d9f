// The catalogue of mistakes. To add one, add its entry to mistakes.cc.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/grade/simulate/exercise.h"
#include "core/grade/simulate/habits.h"

namespace frustum::grade {

struct Mistake {
  // What it changes, which tells a search where to look for it.
  enum Reach {
    kMatrix,   // A matrix, and so the numbers too.
    kOutline,  // Which pixels are covered, by much.
    kDetail,   // The samples at edges, what is in front, or colours.
  };
  // What a scene must have for it to show.
  enum Need { kAnything, kFaces, kLines, kCuts, kAttributes, kLights, kTexture };

  const char* id;
  const char* stage;
  // Says where to look, and not what to write.
  const char* hint;
  Reach reach;
  Need need;
  // People make one mistake in several forms, which are numbered from the commonest.
  int forms;
  void (*make)(Habits& habits, int form);
  // Further forms that show only in numbers.
  int number_forms = 0;
};

std::span<const Mistake> Catalogue();

// Null if there is none.
const Mistake* FindMistake(std::string_view id);

// One mistake in one form.
struct Slip {
  const Mistake* mistake;
  int form;

  auto operator<=>(const Slip&) const = default;  // NOLINT(modernize-use-nullptr)
};

// Slips of different mistakes, in the order of the catalogue.
class Combination {
 public:
  static constexpr size_t kMaxSize = 3;

  bool Has(const Mistake* mistake) const;
  Combination With(Slip slip) const;
  // See ColorHabits::unit_normals_first, which is no mistake.
  Combination WithUnitNormalsFirst(bool first = true) const;
  Habits ToHabits() const;
  std::vector<const Mistake*> Mistakes() const;

  size_t size() const { return slips_.size(); }
  Slip back() const { return slips_.back(); }
  auto operator<=>(const Combination&) const = default;  // NOLINT(modernize-use-nullptr)

 private:
  std::vector<Slip> slips_;
  bool unit_normals_first_ = false;
};

// The slips that can change an exercise's picture, or its numbers.
std::vector<Slip> SlipsInPictures(const Exercise& exercise);
std::vector<Slip> SlipsInNumbers(const Exercise& exercise);

// Whether ColorHabits::unit_normals_first can change an exercise's picture.
bool HasNormalsOfUnequalLength(const Exercise& exercise);

// Every combination that has one slip more than one of `smaller`, each once.
std::vector<Combination> Extend(std::span<const Combination> smaller, std::span<const Slip> slips);

// Mistakes that account for a submission, and how many of its pixels or numbers they do not.
struct Explanation {
  std::vector<const Mistake*> mistakes;
  size_t remaining = 0;

  auto operator<=>(const Explanation&) const = default;
};

}  // namespace frustum::grade
