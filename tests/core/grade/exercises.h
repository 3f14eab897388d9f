// Exercises that are small enough to work out by hand, and pictures that are made without the
// grader.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "core/grade/judge/submission.h"
#include "core/grade/simulate/catalogue.h"
#include "core/grade/simulate/combination.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

inline constexpr Vector3 kRedColor = {1, 0, 0}, kBlueColor = {0, 0, 1}, kWhiteColor = {1, 1, 1};

// Adds a root node that has one mesh.
inline void AddMesh(Exercise& exercise, const MeshArrays& arrays, Vector3 color,
                    const std::vector<Step>& steps = {}) {
  Matrix4 world_from_node;
  for (const Step& step : steps) world_from_node = step.matrix * world_from_node;
  exercise.scene.AddNode({"", world_from_node});
  exercise.scene.AddInstance(std::make_shared<const Mesh>(arrays), {.color = color});
  exercise.nodes.push_back({-1, steps});
}

// An empty, square scene whose coordinates are those of its picture: x and y in pixels from the
// top-left corner, and z the depth in NDC.
inline Exercise FlatExercise(int side = 32) {
  Exercise exercise;
  exercise.options.width = exercise.options.height = side;
  exercise.camera = {Matrix4(), Translate({-1, 1, 0}) * Scale({2.0 / side, -2.0 / side, 1})};
  return exercise;
}

// Two triangles, which share the diagonal from the top-left corner.
inline void AddRectangle(Exercise& exercise, float left, float top, float right, float bottom,
                         Vector3 color, float z = 0) {
  const std::vector<float> positions = {left,  top,    z, right, top,    z,
                                        right, bottom, z, left,  bottom, z};
  const std::vector<uint32_t> indices = {0, 1, 2, 0, 2, 3};
  AddMesh(exercise, {positions, indices}, color);
}

// A white line.
inline void AddSegment(Exercise& exercise, float x0, float y0, float x1, float y1, float z = 0) {
  const std::vector<float> positions = {x0, y0, z, x1, y1, z};
  AddMesh(exercise, {.positions = positions, .primitive = Primitive::kLines}, kWhiteColor);
}

// Two overlapping triangles with vertex colours. The first is turned by 30 degrees about z and then
// moved by (0.3, 0.1, 0). The eye is at (1, 2, 5) and looks at the origin, with a vertical angle of
// 50 degrees, an image of 96 x 64, and near and far at 1 and 9.
inline Exercise PerspectiveExercise() {
  Exercise exercise;
  exercise.options.width = 96;
  exercise.options.height = 64;
  exercise.gaze = {{1, 2, 5}, {-1, -2, -5}};
  exercise.angle = {50, false};
  exercise.camera =
      Camera::WithLens(EyeFromWorld(*exercise.gaze), {VolumeOf(FieldOfView{50, 1.5, 1, 9})});
  const std::vector<float> nearer = {-1.5, -1, 1, 1, -1, 1.5, 0, 1.2F, 0};
  const std::vector<float> farther = {-2.5, 0, -1, 2, -0.5, -1, 1.5, 1.5, -3};
  const std::vector<float> colors = {0.9F, 0.3F, 0.2F, 0.3F, 0.8F, 0.4F, 0.2F, 0.4F, 0.7F};
  AddMesh(exercise, {.positions = nearer, .colors = colors}, kWhiteColor,
          {{Rotate({0, 0, 1}, 30), 30, {0, 0, 1}}, {Translate({0.3, 0.1, 0})}});
  AddMesh(exercise, {.positions = farther, .colors = colors}, {1, 0.6, 0.3});
  return exercise;
}

inline Slip SlipOf(const std::string& id, int form = 0) {
  const Mistake* mistake = FindMistake(id);
  if (mistake == nullptr) throw std::invalid_argument("no mistake is called " + id);
  return {mistake, form};
}

inline Habits HabitsOf(const std::string& id, int form = 0) { return HabitsWith(SlipOf(id, form)); }

// The ids, with spaces between them.
inline std::string IdsOf(const std::vector<const Mistake*>& mistakes) {
  std::string ids;
  for (const Mistake* mistake : mistakes)
    ids += (ids.empty() ? "" : " ") + std::string(mistake->id);
  return ids;
}

// IdsOf each of some explanations.
template <class Explanations>
std::vector<std::string> NamesIn(const Explanations& explanations) {
  std::vector<std::string> names(explanations.size());
  for (size_t i = 0; i < names.size(); ++i) names[i] = IdsOf(explanations[i].mistakes);
  return names;
}

inline Drawing DrawingOf(const Exercise& exercise, const Habits& habits = {}) {
  return {exercise, habits, std::make_shared<const Geometry>(exercise, habits, 2)};
}

// The colour at each point of a picture.
using ColorField = std::function<Vector3(double x, double y)>;

// A square picture, each of whose pixels is the mean of `samples` x `samples` points of a field.
inline Picture PictureOfField(int side, const ColorField& field, int samples = 1) {
  Picture picture = {side, side};
  for (int i = 0; i < side * side; ++i) {
    const auto [x, y] = picture.PixelOf(i);
    Vector3 sum;
    for (int row = 0; row < samples; ++row) {
      for (int column = 0; column < samples; ++column)
        sum = sum + field(x + (column + 0.5) / samples, y + (row + 0.5) / samples);
    }
    picture.pixels.push_back(PackColor(sum / (samples * samples)));
  }
  return picture;
}

// A rectangle on black.
inline ColorField RectangleField(double left, double top, double right, double bottom,
                                 Vector3 color = kRedColor) {
  return [=](double x, double y) {
    return x > left && x < right && y > top && y < bottom ? color : Vector3{};
  };
}

inline void SetPixel(Picture& picture, int x, int y, Vector3 color) {
  picture.pixels[y * picture.width + x] = PackColor(color);
}

// A lossless file, for a scene with a black background.
inline Submission HandIn(Picture picture) { return {std::move(picture), false, {}}; }

}  // namespace frustum::grade
