#include "tests/support/student.h"

#include <algorithm>
#include <glm/gtc/matrix_inverse.hpp>
#include <optional>

#include "tests/support/glm_matrices.h"
#include "tests/support/student_matrices.h"

namespace frustum::test {
namespace {

using glm::vec2;
using glm::vec3;
using glm::vec4;

struct Varyings {
  vec4 position;  // In clip space, and then (x, y, z, 1 / w) on the screen.
  // World position, normal, colour, and texture coordinates.
  glm::mat4x3 values;
};

vec3 RgbOf(const v1::Color& c) { return glm::dvec3(c.r(), c.g(), c.b()); }

float EdgeOf(vec2 a, vec2 b, vec2 p) {
  // One order of the ends for both triangles, so that rounding leaves no crack.
  if (std::pair(b.x, b.y) < std::pair(a.x, a.y)) return -EdgeOf(b, a, p);
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

class StudentRasterizer {
 public:
  StudentRasterizer(const v1::RenderRequest& request, const StudentStyle& style)
      : request_(request),
        style_(style),
        width_(static_cast<int>(request.options().width())),
        height_(static_cast<int>(request.options().height())),
        wireframe_(request.options().polygon_mode() == v1::POLYGON_MODE_WIREFRAME),
        side_(wireframe_ ? 1 : style.samples_per_side),
        colors_(width_ * height_ * side_ * side_,
                RgbOf(request.scene().background()) + (style.Makes("background_wrong") ? 0.3F : 0)),
        depths_(colors_.size(), style.Makes("depth_reversed") ? -INFINITY : INFINITY) {
    if (style.Makes("depth_cleared_to_zero")) std::ranges::fill(depths_, 0);
    for (const v1::Node& node : request.scene().nodes()) DrawNode(node);
  }

  Picture Resolve() const {
    Picture picture = {width_, height_, std::vector<Rgba>(width_ * height_, {0, 0, 0, 255})};
    for (int i = 0; i < width_ * height_; ++i) {
      vec3 sum(0);
      for (int s = 0; s < side_ * side_; ++s)
        sum += glm::clamp(colors_[i * side_ * side_ + s], 0.0F, 1.0F);
      vec3 color = sum / static_cast<float>(side_ * side_);
      if (style_.Makes("gamma_mismatch")) color = glm::pow(color, vec3(1 / 2.2F));
      if (style_.Makes("red_blue_swapped")) std::swap(color.r, color.b);
      if (style_.Makes("tinted")) color.g *= static_cast<float>(0.3 + 0.5 * style_.amount);
      if (style_.Makes("speckled") && i % 211 == 0) color = 1.0F - color;
      const int row = (style_.Makes("y_flipped") ? i / width_ : height_ - 1 - i / width_) +
                      (style_.Makes("row_off_by_one") ? 1 : 0);
      for (int c = 0; c < 3 && row < height_; ++c)
        picture.pixels[row * width_ + i % width_][c] =
            static_cast<uint8_t>(255 * color[c] + (style_.snaps ? 0.5F : 0));
    }
    return picture;
  }

 private:
  void DrawNode(const v1::Node& node) {
    const glm::mat4 model = StudentModel(node, style_);
    const glm::mat4 all = StudentProjection(request_, style_) *
                          StudentView(request_.camera().look_at(), style_) * model;
    const glm::mat3 for_normals = style_.Makes("normals_not_inverse_transposed")
                                      ? glm::mat3(model)
                                      : glm::inverseTranspose(glm::mat3(model));
    const v1::Mesh& mesh = node.mesh();
    material_ = &node.material();
    if (material_->has_texture()) texture_ = PictureOf(material_->texture().image());
    const bool indexed = !style_.Makes("indices_ignored");
    const int count = indexed ? mesh.indices_size() : mesh.positions_size() / 3;
    for (int first = 0; first + 2 < count; first += 3) {
      if (style_.Makes("triangle_missing") && first % 12 == 3) continue;
      std::vector<Varyings> corners;
      for (int k = 0; k < 3; ++k) {
        const int i = indexed ? static_cast<int>(mesh.indices(first + k)) : first + k;
        const auto item = [&](const auto& list) {
          return list.empty() ? vec3(1) : vec3(list[3 * i], list[3 * i + 1], list[3 * i + 2]);
        };
        const vec4 p(item(mesh.positions()) + (style_.Makes("vertex_moved") && i == 1 ? 0.4F : 0),
                     1);
        const vec3 uv =
            mesh.uvs().empty() ? vec3(0) : vec3(mesh.uvs(2 * i), mesh.uvs(2 * i + 1), 0);
        corners.push_back({all * p, glm::mat4x3(vec3(model * p), for_normals * item(mesh.normals()),
                                                item(mesh.colors()), uv)});
      }
      if (style_.unit_normals_first || style_.Makes("normals_not_renormalized")) {
        for (Varyings& corner : corners) corner.values[1] = glm::normalize(corner.values[1]);
      }
      DrawPolygon(corners);
    }
  }

  std::vector<Varyings> Clipped(std::vector<Varyings> polygon) const {
    const auto is_before_near = [](const Varyings& v) { return v.position.z < -v.position.w; };
    if (style_.Makes("clipped_triangle_dropped") && std::ranges::any_of(polygon, is_before_near))
      return {};
    if (style_.Makes("no_near_clip")) return polygon;
    // Near, far, and a guard band.
    for (const vec4 plane : {vec4(0, 0, 1, 1), vec4(0, 0, -1, 1), vec4(1, 0, 0, 50),
                             vec4(-1, 0, 0, 50), vec4(0, 1, 0, 50), vec4(0, -1, 0, 50)}) {
      if (style_.Makes("no_far_clip") && plane.z < 0) continue;
      const auto distance = [&](const Varyings& v) { return glm::dot(plane, v.position); };
      const auto inside = std::ranges::count_if(polygon, [&](auto& v) { return distance(v) >= 0; });
      // There is code for one corner outside, and any other triangle that is cut falls through it.
      if (style_.Makes("clip_case_missing") && plane.z != 0 && inside + 1 < std::ssize(polygon))
        return {};
      std::vector<Varyings> kept;
      for (size_t i = 0; i < polygon.size(); ++i) {
        const Varyings& a = polygon[i];
        const Varyings& b = polygon[(i + 1) % polygon.size()];
        if (distance(a) >= 0) kept.push_back(a);
        if ((distance(a) >= 0) == (distance(b) >= 0)) continue;
        const auto& [in, out] = distance(a) >= 0 ? std::tie(a, b) : std::tie(b, a);
        const float t =
            style_.Makes("clip_ignores_w") && plane.z != 0
                ? (-plane.z * in.position.w - in.position.z) / (out.position.z - in.position.z)
                : distance(in) / (distance(in) - distance(out));
        kept.push_back(
            {glm::mix(in.position, out.position, t),
             in.values + (style_.Makes("clip_attributes_copied") && plane.z != 0 ? 0 : t) *
                             (out.values - in.values)});
      }
      polygon = kept;
    }
    return polygon;
  }

  std::vector<Varyings> OnScreen(std::vector<Varyings> polygon) const {
    // A right line may stray by more than a pixel, so to move its ends by less is no mistake.
    const bool filled = !wireframe_;
    for (Varyings& v : polygon) {
      const float per_w = style_.Makes("no_perspective_divide") ? 1 : 1 / v.position.w;
      const vec2 size =
          vec2(width_, height_) - (filled && style_.Makes("viewport_size_minus_one") ? 1.0F : 0);
      vec2 place = (vec2(v.position) * per_w + 1.0F) * size / 2.0F;
      if (filled && style_.Makes("vertices_truncated")) place = glm::trunc(place);
      if (style_.snaps) place = glm::round(16.0F * place) / 16.0F;
      if (!(glm::length(place) < 1e6F)) return {};
      v.position = vec4(place, v.position.z * per_w, per_w);
    }
    return polygon;
  }

  void DrawPolygon(const std::vector<Varyings>& corners) {
    const std::vector<Varyings> polygon = OnScreen(Clipped(corners));
    bool kept = false;
    for (size_t i = 2; i < polygon.size(); ++i) {
      const std::array<Varyings, 3> v = {polygon[0], polygon[i - 1], polygon[i]};
      const float area = EdgeOf(v[0].position, v[1].position, v[2].position);
      if (request_.options().cull() == v1::CULL_BACK && (area < 0) != style_.Makes("cull_reversed"))
        continue;
      kept = true;
      if (!wireframe_ && area != 0 && (area > 0 || !style_.Makes("one_winding_only")))
        Fill(v, area);
    }
    for (int k = 0; k < 3 && wireframe_ && kept; ++k) {
      const std::vector<Varyings> ends = OnScreen(Clipped({corners[k], corners[(k + 1) % 3]}));
      if (ends.empty()) continue;
      const auto farthest = std::ranges::max_element(ends, {}, [&](const Varyings& v) {
        return glm::distance(vec2(v.position), vec2(ends[0].position));
      });
      const auto other = std::ranges::max_element(ends, {}, [&](const Varyings& v) {
        return glm::distance(vec2(v.position), vec2(farthest->position));
      });
      DrawLine(other->position, farthest->position);
    }
  }

  void DrawLine(vec2 from, vec2 to) {
    const bool steep =
        std::abs(to.y - from.y) > std::abs(to.x - from.x) && !style_.Makes("one_octant_lines");
    if (steep) {
      from = {from.y, from.x};
      to = {to.y, to.x};
    }
    if (from.x > to.x) std::swap(from, to);
    const auto plot = [&](int x, int y, float strength) {
      if (steep) std::swap(x, y);
      if (x >= 0 && x < width_ && y >= 0 && y < height_)
        colors_[y * width_ + x] =
            glm::mix(colors_[y * width_ + x], RgbOf(material_->color()), strength);
    };
    const glm::ivec2 start = glm::floor(from);
    const glm::ivec2 size = glm::ivec2(glm::floor(to)) - start;
    for (int x = start.x, y = start.y, error = size.x; x <= start.x + size.x; ++x) {
      if (style_.smooth_lines && !style_.Makes("one_octant_lines")) {
        const float exact =
            glm::mix(from.y, to.y,
                     glm::clamp((static_cast<float>(x) + 0.5F - from.x) / (to.x - from.x + 1e-6F),
                                0.0F, 1.0F)) -
            0.5F;
        plot(x, static_cast<int>(std::floor(exact)), 1 - glm::fract(exact));
        plot(x, static_cast<int>(std::floor(exact)) + 1, glm::fract(exact));
        continue;
      }
      plot(x, y, 1);
      if ((error -= 2 * (style_.Makes("one_octant_lines") ? size.y : std::abs(size.y))) >= 0)
        continue;
      y += size.y < 0 ? -1 : 1;
      error += 2 * size.x;
    }
  }

  void Fill(const std::array<Varyings, 3>& v, float area) {
    const vec2 low =
        glm::max(glm::min(glm::min(v[0].position, v[1].position), v[2].position), 0.0F);
    const vec2 high =
        glm::min(vec2(glm::max(glm::max(v[0].position, v[1].position), v[2].position)),
                 vec2(width_, height_));
    const glm::ivec2 end = style_.Makes("bounding_box_truncated")
                               ? glm::floor(high)
                               : glm::min(glm::floor(high) + 2.0F, vec2(width_, height_));
    const float start = 0.5F / static_cast<float>(side_) -
                        (style_.Makes("corner_sampling") ? 0.5F : 0) +
                        (style_.Makes("half_pixel_twice") ? 0.5F : 0);
    // A sample that has been moved up and to the right can be inside from the pixel before.
    const glm::ivec2 begin = glm::max(glm::floor(low) - 1.0F, 0.0F);
    const bool elsewhere = style_.Makes("attributes_sampled_elsewhere");
    const float gain = style_.Makes("sample_average_wrong") ? 0.5F : 1;
    const auto shares_at = [&](vec2 p) {
      return vec3(EdgeOf(v[1].position, v[2].position, p), EdgeOf(v[2].position, v[0].position, p),
                  EdgeOf(v[0].position, v[1].position, p)) /
             area;
    };
    const bool exclusive = style_.Makes("edges_exclusive");
    const bool shared = style_.Makes("samples_share_depth") && side_ > 1;
    for (int y = begin.y; y < end.y; ++y) {
      for (int x = begin.x; x < end.x; ++x) {
        const int first = (y * width_ + x) * side_ * side_;
        std::optional<bool> pixel_wins;
        for (int s = 0; s < side_ * side_; ++s) {
          const vec2 p =
              vec2(x, y) + start + vec2(s % side_, s / side_) / static_cast<float>(side_);
          vec3 shares = shares_at(p);
          const float least = std::min({shares.x, shares.y, shares.z});
          if (least < 0 || (least == 0 && exclusive)) continue;
          if (elsewhere) shares = shares_at(p - 0.5F);
          const float z = v[0].position.z + shares.y * (v[1].position.z - v[0].position.z) +
                          shares.z * (v[2].position.z - v[0].position.z);
          if (!shared || !pixel_wins) pixel_wins = Wins(z, depths_[shared ? first : first + s]);
          if (*pixel_wins) colors_[first + s] = gain * Shade(v, shares, area > 0);
        }
      }
    }
  }

  bool Wins(float z, float& stored) const {
    if (!style_.Makes("no_depth_test") &&
        !(style_.Makes("depth_reversed") ? z > stored : z < stored))
      return false;
    stored = z;
    return true;
  }

  vec3 Shade(const std::array<Varyings, 3>& v, vec3 shares, bool front) const {
    if (style_.Makes("barycentrics_permuted")) shares = {shares.y, shares.z, shares.x};
    if (!style_.Makes("affine_interpolation"))
      shares *= vec3(v[0].position.w, v[1].position.w, v[2].position.w);
    const glm::mat4x3 at =
        (shares.x * v[0].values + shares.y * v[1].values + shares.z * v[2].values) /
        (shares.x + shares.y + shares.z);
    const vec3 albedo =
        RgbOf(material_->color()) * at[2] * (material_->has_texture() ? Texel(at[3]) : vec3(1));
    if (request_.scene().lights().empty()) return albedo;
    const vec3 n = (front ? 1.0F : -1.0F) *
                   (style_.Makes("normals_not_renormalized") ? at[1] : glm::normalize(at[1]));
    vec3 color = albedo * RgbOf(request_.scene().ambient());
    if (style_.Makes("ambient_miscounted")) color *= request_.scene().lights_size();
    for (const v1::Light& light : request_.scene().lights()) {
      const vec3 way = light.has_position() ? vec3(ToGlm(light.position())) - at[0]
                                            : vec3(-ToGlm(light.direction()));
      const vec3 l = glm::normalize(way + (style_.Makes("light_moved") ? 0.6F : 0));
      vec3 strength = RgbOf(light.color());
      if (light.has_attenuation() && !style_.Makes("attenuation_ignored"))
        strength /=
            light.attenuation().constant() + light.attenuation().quadratic() * glm::dot(way, way);
      if (glm::dot(n, l) <= 0) continue;
      const vec3 to_eye = vec3(ToGlm(request_.camera().look_at().eye())) - at[0];
      const vec3 h = glm::normalize(style_.Makes("half_vector_not_unit")
                                        ? (light.has_position() ? way : l) + to_eye
                                        : l + glm::normalize(to_eye));
      color += strength *
               (albedo * glm::dot(n, l) +
                RgbOf(material_->specular()) * std::pow(std::max(glm::dot(n, h), 0.0F), 32.0F));
    }
    return color;
  }

  vec3 Texel(vec2 uv) const {
    if (!style_.Makes("texture_v_flipped")) uv.y = 1 - uv.y;
    if (!(glm::length(uv) < 1e4F)) return {};
    const vec2 place = glm::fract(uv) * vec2(texture_.width, texture_.height) - 0.5F;
    const auto at = [&](int dx, int dy) {
      const glm::ivec2 i =
          glm::ivec2(glm::floor(place)) + glm::ivec2(dx + texture_.width, dy + texture_.height);
      const Rgba texel = texture_.At(i.x % texture_.width, i.y % texture_.height);
      return vec3(texel[0], texel[1], texel[2]) / 255.0F;
    };
    const vec2 t = glm::fract(place);
    return glm::mix(glm::mix(at(0, 0), at(1, 0), t.x), glm::mix(at(0, 1), at(1, 1), t.x), t.y);
  }

  const v1::RenderRequest& request_;
  const StudentStyle& style_;
  const int width_, height_;
  const bool wireframe_;
  const int side_;
  std::vector<vec3> colors_;  // From the bottom row.
  std::vector<float> depths_;
  const v1::Material* material_ = nullptr;
  Picture texture_;
};

}  // namespace

Picture DrawAsStudent(const v1::RenderRequest& request, const StudentStyle& style) {
  return StudentRasterizer(request, style).Resolve();
}

}  // namespace frustum::test
