#include "client/formats/model/helper/gltf/primitive.h"

#include <numeric>

namespace frustum::client::gltf {
namespace {

constexpr const char* kDracoExtension = "KHR_draco_mesh_compression";

// In the order of their numbers in a file.
enum class Mode { kPoints, kLines, kLineLoop, kLineStrip, kTriangles, kStrip, kFan };

std::vector<uint32_t> AsList(Mode mode, std::vector<uint32_t> run) {
  if (mode == Mode::kPoints || mode == Mode::kLines || mode == Mode::kTriangles) return run;
  if (mode == Mode::kLineLoop && run.size() > 1) run.push_back(run.front());
  std::vector<uint32_t> list;
  for (size_t i = 0; i + (mode < Mode::kTriangles ? 1 : 2) < run.size(); ++i) {
    if (mode == Mode::kStrip) {
      // Every other triangle is turned over, so that all face the same way.
      list.insert(list.end(), {run[i + i % 2], run[i + 1 - i % 2], run[i + 2]});
    } else if (mode == Mode::kFan) {
      list.insert(list.end(), {run[0], run[i + 1], run[i + 2]});
    } else {
      list.insert(list.end(), {run[i], run[i + 1]});
    }
  }
  return list;
}

Elements Selected(const Elements& all, std::span<const uint32_t> chosen) {
  Elements some = {all.width, std::vector<float>(all.width * chosen.size())};
  for (size_t i = 0; i < chosen.size(); ++i) std::copy_n(all[chosen[i]], all.width, some[i]);
  return some;
}

}  // namespace

Primitive::Primitive(Json json, std::vector<double> morph_weights, Document& document,
                     Buffers& buffers)
    : json_(std::move(json)),
      morph_weights_(std::move(morph_weights)),
      document_(document),
      buffers_(buffers) {
  if (const Json compression = json_.Extension(kDracoExtension))
    draco_.emplace(buffers.View(compression["bufferView"]), compression.path());
  positions_ = Stored("POSITION", 3, Integers::kAsDeclared);
  stored_vertices_ = positions_.size();
  Morph("POSITION", positions_);
  if (!positions_.IsFinite())
    json_["attributes"]["POSITION"].Refuse("has a vertex that is not finite");
  Assemble();
  DropUnusedVertices();
}

Elements Primitive::Stored(const std::string& name, size_t width, Integers integers) const {
  const Json index = json_["attributes"][name];
  const Json draco_id = json_.Extension(kDracoExtension)["attributes"][name];
  Elements elements =
      draco_id ? draco_->Attribute(draco_id,
                                   integers == Integers::kNormalized ||
                                       index.In(document_["accessors"])["normalized"].Flag(false))
               : ReadAccessor(index, document_, buffers_, integers);
  if (elements.width < width)
    index.Refuse("has {} numbers for each vertex, and needs {}", elements.width, width);
  return elements;
}

void Primitive::Morph(const std::string& name, Elements& elements) const {
  const Json targets = json_["targets"];
  for (size_t t = 0; t < std::min(targets.size(), morph_weights_.size()); ++t) {
    if (morph_weights_[t] == 0) continue;
    const Json index = targets.Item(t)[name];
    if (!index.IsIndex()) continue;
    const Elements offsets = ReadAccessor(index, document_, buffers_);
    if (offsets.size() < stored_vertices_)
      index.Refuse("has {} elements for {} vertices", offsets.size(), stored_vertices_);
    for (size_t v = 0; v < stored_vertices_; ++v) {
      for (size_t i = 0; i < std::min(offsets.width, elements.width); ++i)
        elements[v][i] = static_cast<float>(elements[v][i] + morph_weights_[t] * offsets[v][i]);
    }
  }
}

std::optional<Elements> Primitive::Attribute(const std::string& name, size_t width,
                                             Integers integers) const {
  const Json index = json_["attributes"][name];
  if (!index.IsIndex()) return std::nullopt;
  Elements elements = Stored(name, width, integers);
  if (elements.size() < stored_vertices_) {
    document_.Warn("{} has {} elements for {} vertices, and is left out", index.path(),
                   elements.size(), stored_vertices_);
    return std::nullopt;
  }
  elements.numbers.resize(stored_vertices_ * elements.width);
  Morph(name, elements);
  // Exporters leave NaN where a triangle without area has no normal or texture coordinates.
  for (float& number : elements.numbers) number = std::isfinite(number) ? number : 0;
  if (kept_vertices_) return Selected(elements, *kept_vertices_);
  return elements;
}

void Primitive::Assemble() {
  const uint64_t number = json_["mode"].Count(static_cast<uint64_t>(Mode::kTriangles));
  if (number > static_cast<uint64_t>(Mode::kFan))
    json_["mode"].Refuse("({}) must be from 0 to 6", number);
  auto mode = static_cast<Mode>(number);
  std::vector<uint32_t> run;
  if (draco_ && draco_->triangles() && mode >= Mode::kTriangles) {
    run = *draco_->triangles();
    mode = Mode::kTriangles;
  } else if (!draco_ && json_["indices"].IsIndex()) {
    run = ReadIndices(json_["indices"], document_, buffers_);
  } else {
    run.resize(stored_vertices_);
    std::iota(run.begin(), run.end(), 0);
  }
  const size_t corners = mode == Mode::kPoints ? 1 : mode < Mode::kTriangles ? 2 : 3;
  if (corners < 3) kind_ = corners == 1 ? v1::PRIMITIVE_POINTS : v1::PRIMITIVE_LINES;
  indices_ = AsList(mode, std::move(run));
  if (indices_.size() % corners != 0)
    document_.Warn("{} ends with part of a {}, which is left out", json_.path(),
                   corners == 2 ? "line" : "triangle");

  const size_t count = indices_.size() / corners;
  size_t kept = 0;
  for (size_t i = 0; i < count; ++i) {
    const std::span<const uint32_t> one(&indices_[i * corners], corners);
    if (std::ranges::max(one) >= stored_vertices_) continue;
    for (size_t k = 0; k < corners; ++k) indices_[kept * corners + k] = one[k];
    ++kept;
  }
  indices_.resize(kept * corners);
  if (kept == count) return;
  if (kept == 0) json_["indices"].Refuse("are out of range of its {} vertices", stored_vertices_);
  document_.Warn("{}: {} of its {} primitives have an index out of range, and are left out",
                 json_.path(), count - kept, count);
}

void Primitive::DropUnusedVertices() {
  // Up to here a copy costs little, and the vertices keep the numbers that they have in the file.
  constexpr size_t kShortList = 65'536;
  if (stored_vertices_ <= kShortList || indices_.size() >= stored_vertices_) return;
  std::vector<uint32_t>& kept = kept_vertices_.emplace(indices_);
  std::ranges::sort(kept);
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  for (uint32_t& index : indices_)
    index = static_cast<uint32_t>(std::ranges::lower_bound(kept, index) - kept.begin());
  positions_ = Selected(positions_, kept);
}

}  // namespace frustum::client::gltf
