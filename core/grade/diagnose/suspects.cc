#include "core/grade/diagnose/suspects.h"

#include <algorithm>

#include "core/grade/simulate/catalogue.h"
#include "core/grade/simulate/matrices.h"

namespace frustum::grade {
namespace {

bool SharesVertices(const Instance& instance) {
  for (uint32_t number = 0; number < instance.mesh->primitives().size(); ++number) {
    if (VerticesOf(instance, number, {}) != VerticesOf(instance, number, {.ignores_indices = true}))
      return true;
  }
  return false;
}

bool Offers(const Exercise& exercise, const Instance& instance, Mistake::Need need) {
  using enum Mistake::Need;
  const bool filled = instance.HasFaces() && exercise.options.polygon_mode == PolygonMode::kFill;
  const Shading shading = instance.ShadingUnder(exercise.options.shading);
  const bool lit = IsLit(shading);
  const std::vector<Light>& lights = exercise.scene.lights;
  // Paint moves with the attributes, and has nothing to do with the scene's lights and textures.
  if (exercise.painting != nullptr && need == kAttributes) return true;
  if (exercise.painting != nullptr && need >= kNormals) return false;
  switch (need) {
    case kFaces:
      return filled;
    case kLines:
      return !filled;
    case kAttributes:
      return shading != Shading::kUnlit || instance.material.Has(Map::kColor) ||
             !instance.mesh->colors().empty();
    case kNormals:
      return lit || ShowsNormals(shading);
    case kAmbientAndLights:
      return lit && lights.size() > 1 && exercise.scene.ambient != Vector3{};
    case kAttenuation:
      return lit &&
             std::ranges::count(lights, Attenuation(), &Light::attenuation) < std::ssize(lights);
    case kHighlights:
      return lit && instance.material.specular != Vector3{} &&
             exercise.options.lighting.highlight == Highlight::kBlinn;
    case kSharedVertices:
      return SharesVertices(instance);
    case kTexture:
      return instance.material.Has(Map::kColor) && !ShowsGeometry(shading);
    case kAnything:
      break;
  }
  return true;
}

// The catalogue's slips for which `wanted(mistake, form)` holds.
template <class Wanted>
std::vector<Slip> SlipsWhere(const Wanted& wanted) {
  std::vector<Slip> slips;
  for (const Mistake& mistake : Catalogue()) {
    for (int form = 0; form < std::ssize(mistake.forms); ++form) {
      if (wanted(mistake, mistake.forms[form])) slips.push_back({&mistake, form});
    }
  }
  return slips;
}

// Leaves out each form of a matrix mistake that changes nothing in this exercise, or changes it as
// an earlier form of the same mistake does.
std::vector<Slip> WithoutIdleMatrixSlips(const Exercise& exercise, std::span<const Slip> slips) {
  struct Effect {
    const Mistake* mistake;  // Null for the right pipeline.
    Matrices matrices;
    ShapeHabits shapes;
  };
  std::vector<Effect> seen = {{nullptr, MatricesOf(exercise, {}), {}}};
  const auto is_new = [&](Slip slip) {
    const Habits habits = HabitsWith(slip);
    Effect effect = {slip.mistake, MatricesOf(exercise, habits), habits};
    // Beyond its matrices, such a mistake only changes how w is used, and here w is always 1.
    if (IsParallel(effect.matrices.clip_from_eye)) effect.shapes = {};
    const auto is_same = [&](const Effect& other) {
      return (other.mistake == nullptr || other.mistake == slip.mistake) &&
             effect.shapes == other.shapes && NearlyEqual(effect.matrices, other.matrices);
    };
    if (std::ranges::any_of(seen, is_same)) return false;
    seen.push_back(std::move(effect));
    return true;
  };
  std::vector<Slip> kept;
  for (const Slip slip : slips) {
    if (slip.mistake->reach != Mistake::Reach::kMatrix || is_new(slip)) kept.push_back(slip);
  }
  return kept;
}

}  // namespace

std::vector<Slip> SlipsInPictures(const Exercise& exercise) {
  const auto may_show = [&](const Mistake& mistake, const Form& form) {
    const auto offers = [&](const Instance& i) { return Offers(exercise, i, mistake.need); };
    return !form.Has(Form::kNumbersOnly) &&
           (mistake.reach == Mistake::Reach::kMatrix ||
            std::ranges::any_of(exercise.scene.instances(), offers));
  };
  return WithoutIdleMatrixSlips(exercise, SlipsWhere(may_show));
}

std::vector<Slip> SlipsInNumbers(const Exercise& exercise) {
  const auto may_show = [](const Mistake& mistake, const Form& form) {
    return mistake.reach == Mistake::Reach::kMatrix || form.Has(Form::kNumbersToo);
  };
  return WithoutIdleMatrixSlips(exercise, SlipsWhere(may_show));
}

std::vector<Slip> RetouchableSlips() {
  return SlipsWhere([](const Mistake&, const Form& form) { return form.Has(Form::kRetouchable); });
}

}  // namespace frustum::grade
