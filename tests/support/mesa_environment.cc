#include "tests/support/mesa_environment.h"

#include <GL/osmesa.h>

#include <glm/glm.hpp>
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/constants.hpp>

namespace frustum::test {
namespace {

// Half vectors around +z, as dense as GGX's distribution times their z, on a Fibonacci lattice.
std::vector<glm::vec3> HalfVectors(float roughness, int count) {
  const float squared_alpha = std::pow(roughness, 4.0F);
  std::vector<glm::vec3> halves;
  for (int i = 0; i < count; ++i) {
    const float share = (static_cast<float>(i) + 0.5F) / static_cast<float>(count);
    const float squared_z = (1 - share) / (1 + (squared_alpha - 1) * share);
    const float azimuth = glm::two_pi<float>() * glm::golden_ratio<float>() * static_cast<float>(i);
    const float radius = std::sqrt(std::max(1 - squared_z, 0.0F));
    halves.emplace_back(radius * std::cos(azimuth), radius * std::sin(azimuth),
                        std::sqrt(squared_z));
  }
  return halves;
}

// From 0 to 1: the centre of texel i of a square, row by row.
glm::vec2 CentreOfTexel(int i, int side) {
  return (glm::vec2(i % side, i / side) + 0.5F) / static_cast<float>(side);
}

// From the table of cube map faces in OpenGL's specification.
glm::vec3 DirectionOnFace(int face, glm::vec2 place) {
  const float s = 2 * place.x - 1;
  const float t = 2 * place.y - 1;
  const std::array<glm::vec3, 6> faces = {
      {{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}}};
  return glm::normalize(faces[face]);
}

class LinearPanorama {
 public:
  explicit LinearPanorama(const Picture& srgb) : size_(srgb.width, srgb.height) {
    for (const Rgba pixel : srgb.pixels)
      light_.push_back(glm::convertSRGBToLinear(glm::vec3(pixel[0], pixel[1], pixel[2]) / 255.0F));
  }

  // The mean of the light that those half vectors reflect, for a view along the normal.
  glm::vec3 Blurred(glm::vec3 normal, const std::vector<glm::vec3>& halves) const {
    const glm::vec3 tangent = glm::normalize(glm::cross(normal, {0, 1, 0}));
    const glm::mat3 world_from_local(tangent, glm::cross(normal, tangent), normal);
    glm::vec4 sum(0);
    for (const glm::vec3 half : halves) {
      const glm::vec3 to_light = glm::reflect({0, 0, -1}, half);
      if (to_light.z > 0) sum += to_light.z * glm::vec4(From(world_from_local * to_light), 1);
    }
    return sum / sum.w;
  }

 private:
  glm::vec3 From(glm::vec3 d) const {
    const glm::vec2 place = {std::atan2(d.z, d.x) / glm::two_pi<float>() + 0.5F,
                             std::acos(glm::clamp(d.y, -1.0F, 1.0F)) / glm::pi<float>()};
    const glm::ivec2 pixel = glm::min(glm::ivec2(place * glm::vec2(size_)), size_ - 1);
    return light_[pixel.y * size_.x + pixel.x];
  }

  glm::ivec2 size_;
  std::vector<glm::vec3> light_;
};

}  // namespace

void UploadPrefilteredCube(const Picture& panorama, float intensity) {
  const LinearPanorama source(panorama);
  for (int level = 0; level <= kRoughestCubeLevel; ++level) {
    const int side = 256 >> level;
    const std::vector<glm::vec3> halves =
        HalfVectors(static_cast<float>(level) / kRoughestCubeLevel, level == 0 ? 1 : 32 << level);
    std::vector<glm::vec3> texels(static_cast<size_t>(side) * side);
    for (int face = 0; face < 6; ++face) {
      for (int i = 0; i < side * side; ++i)
        texels[i] =
            intensity * source.Blurred(DirectionOnFace(face, CentreOfTexel(i, side)), halves);
      glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, GL_RGBA16F, side, side, 0, GL_RGB,
                   GL_FLOAT, texels.data());
    }
  }
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, kRoughestCubeLevel);
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
    glTexParameteri(GL_TEXTURE_CUBE_MAP, axis, GL_CLAMP_TO_EDGE);
  glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
}

void UploadSplitSumTable() {
  constexpr int kSide = 32;
  constexpr int kSamples = 512;
  std::vector<glm::vec2> table;
  for (int i = 0; i < kSide * kSide; ++i) {
    const glm::vec2 place = CentreOfTexel(i, kSide);
    const glm::vec3 v = {std::sqrt(1 - place.x * place.x), 0, place.x};
    const auto stretched = [&](float c) {
      return std::sqrt(glm::mix(c * c, 1.0F, std::pow(place.y, 4.0F)));
    };
    glm::vec2 sum(0);
    for (const glm::vec3 h : HalfVectors(place.y, kSamples)) {
      const glm::vec3 l = glm::reflect(-v, h);
      if (l.z <= 0) continue;
      const float visibility = 0.5F / (l.z * stretched(v.z) + v.z * stretched(l.z));
      const float grazing = std::pow(1 - glm::dot(v, h), 5.0F);
      sum += 4 * visibility * l.z * glm::dot(v, h) / h.z * glm::vec2(1 - grazing, grazing);
    }
    table.push_back(sum / static_cast<float>(kSamples));
  }
  // llvmpipe filters 8-bit texels fastest.
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, kSide, kSide, 0, GL_RG, GL_FLOAT, table.data());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
    glTexParameteri(GL_TEXTURE_2D, axis, GL_CLAMP_TO_EDGE);
}

}  // namespace frustum::test
