#include "tests/support/mesa.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <glm/glm.hpp>
#include <glm/gtc/matrix_inverse.hpp>
#include <numeric>
#include <stdexcept>

#include "tests/support/glm_matrices.h"
#include "tests/support/mesa_environment.h"
#include "tests/support/mesa_physical_shaders.h"
#include "tests/support/mesa_shaders.h"

namespace frustum::test {
namespace {

constexpr std::array<const char*, 5> kAttributes = {"position", "normal", "color", "centre", "uv"};
constexpr GLuint kTangentSlot = kAttributes.size();

// The sampler of each texture unit. A material's maps come first.
constexpr std::array<const char*, 7> kSamplers = {"image",        "metallic_roughness_map",
                                                  "normal_map",   "occlusion_map",
                                                  "emissive_map", "split_sum",
                                                  "environment"};
constexpr GLenum kSplitSumUnit = GL_TEXTURE5;
constexpr GLenum kEnvironmentUnit = GL_TEXTURE6;

glm::vec3 Rgb(const v1::Color& c) { return glm::dvec3(c.r(), c.g(), c.b()); }

struct GlMesh {
  // In the order of kAttributes.
  std::array<std::vector<glm::vec3>, 5> attributes;
  std::vector<uint32_t> indices;
  std::vector<float> tangents;

  glm::vec3 Area(size_t first) const {
    const auto corner = [&](int k) { return attributes[0][indices[first + k]]; };
    return glm::cross(corner(1) - corner(0), corner(2) - corner(0));
  }
};

GlMesh ToGlMesh(const v1::Mesh& wire) {
  const auto unpack = [](const google::protobuf::RepeatedField<float>& flat, int size) {
    std::vector<glm::vec3> items(flat.size() / size, glm::vec3(0));
    for (int i = 0; i < flat.size(); ++i) items[i / size][i % size] = flat[i];
    return items;
  };
  GlMesh mesh = {{unpack(wire.positions(), 3), unpack(wire.normals(), 3), unpack(wire.colors(), 3),
                  std::vector<glm::vec3>(), unpack(wire.uvs(), 2)},
                 {wire.indices().begin(), wire.indices().end()},
                 {wire.tangents().begin(), wire.tangents().end()}};
  if (mesh.indices.empty()) {
    mesh.indices.resize(mesh.attributes[0].size());
    std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
  }
  if (std::vector<glm::vec3>& normals = mesh.attributes[1];
      normals.empty() && wire.primitive() != v1::PRIMITIVE_POINTS) {
    normals.assign(mesh.attributes[0].size(), glm::vec3(0));
    for (size_t i = 0; i < mesh.indices.size(); ++i)
      normals[mesh.indices[i]] += mesh.Area(i / 3 * 3);
    for (glm::vec3& normal : normals) normal = glm::normalize(normal);
  }
  return mesh;
}

// Gives each corner a vertex of its own, with its triangle's normal and centroid.
GlMesh Faceted(const GlMesh& mesh) {
  GlMesh facets;
  for (uint32_t i = 0; i < mesh.indices.size(); ++i) {
    for (const int a : {0, 2, 4}) {
      if (!mesh.attributes[a].empty())
        facets.attributes[a].push_back(mesh.attributes[a][mesh.indices[i]]);
    }
    const auto corner = [&](int k) { return mesh.attributes[0][mesh.indices[i / 3 * 3 + k]]; };
    facets.attributes[1].push_back(glm::normalize(mesh.Area(i / 3 * 3)));
    facets.attributes[3].push_back((corner(0) + corner(1) + corner(2)) / 3.0F);
    facets.indices.push_back(i);
  }
  return facets;
}

template <typename T>
void UploadBuffer(GLenum target, const std::vector<T>& items) {
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, items.size() * sizeof(T), items.data(), GL_STATIC_DRAW);
}

struct VertexArray {
  GLuint name;
  int index_count;
};

VertexArray UploadMesh(const GlMesh& mesh) {
  VertexArray array = {0, static_cast<int>(mesh.indices.size())};
  glGenVertexArrays(1, &array.name);
  glBindVertexArray(array.name);
  for (GLuint slot = 0; slot < kAttributes.size(); ++slot) {
    if (mesh.attributes[slot].empty()) continue;
    UploadBuffer(GL_ARRAY_BUFFER, mesh.attributes[slot]);
    glVertexAttribPointer(slot, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(slot);
  }
  if (!mesh.tangents.empty()) {
    UploadBuffer(GL_ARRAY_BUFFER, mesh.tangents);
    glVertexAttribPointer(kTangentSlot, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(kTangentSlot);
  }
  UploadBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh.indices);
  return array;
}

std::vector<Rgba> UpsideDown(const Picture& picture) {
  std::vector<Rgba> rows;
  rows.reserve(picture.pixels.size());
  for (int y = picture.height; y-- > 0;) {
    const auto row = picture.pixels.begin() + y * picture.width;
    rows.insert(rows.end(), row, row + picture.width);
  }
  return rows;
}

GLuint UploadTexture(const v1::Image& image, bool srgb, bool mipmapped) {
  const Picture picture = PictureOf(image);
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, srgb ? GL_SRGB8_ALPHA8 : GL_RGBA, picture.width, picture.height, 0,
               GL_RGBA, GL_UNSIGNED_BYTE, UpsideDown(picture).data());
  if (mipmapped) glGenerateMipmap(GL_TEXTURE_2D);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                  mipmapped ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
  return texture;
}

// Binds and returns a new framebuffer. OSMesa's own has one sample, and cannot encode sRGB.
GLuint DrawIntoNewBuffer(int width, int height, bool srgb, int samples) {
  GLuint framebuffer = 0;
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  const auto attach = [&](GLenum attachment, GLenum format) {
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, format, width,
                                     height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
  };
  attach(GL_COLOR_ATTACHMENT0, srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8);
  attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24);
  if (srgb) glEnable(GL_FRAMEBUFFER_SRGB);
  return framebuffer;
}

GLuint LinkProgram(const std::string& preamble, const char* vertex, const char* fragment) {
  const GLuint program = glCreateProgram();
  for (const GLenum kind : {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER}) {
    const std::array<const char*, 3> source = {"#version 130\n", preamble.c_str(),
                                               kind == GL_VERTEX_SHADER ? vertex : fragment};
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, source.size(), source.data(), nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  for (GLuint slot = 0; slot < kAttributes.size(); ++slot) {
    glBindAttribLocation(program, slot, kAttributes[slot]);
  }
  glBindAttribLocation(program, kTangentSlot, "tangent");
  glLinkProgram(program);
  GLint linked = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked == 0) throw std::runtime_error("Mesa cannot link the shaders");
  return program;
}

template <class Key, class Value, class Make>
const Value& Cached(std::map<Key, Value>& cache, const Key& key, const Make& make) {
  const auto found = cache.find(key);
  return found != cache.end() ? found->second : cache.emplace(key, make()).first->second;
}

}  // namespace

class MesaRenderer::State {
 public:
  State(v1::RenderRequest request, const AssetShelf& assets)
      : request_(std::move(request)),
        options_(request_.options()),
        canvas_{static_cast<int>(options_.width()), static_cast<int>(options_.height())},
        context_(OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, nullptr)) {
    canvas_.pixels.resize(size_t{options_.width()} * options_.height());
    OSMesaMakeCurrent(context_, canvas_.pixels.data(), GL_UNSIGNED_BYTE, canvas_.width,
                      canvas_.height);
    if (options_.srgb() || options_.samples() > 1)
      resolved_ = DrawIntoNewBuffer(canvas_.width, canvas_.height, options_.srgb(), 1);
    if (const auto samples = static_cast<int>(options_.samples()); samples > 1)
      multisampled_ = DrawIntoNewBuffer(canvas_.width, canvas_.height, options_.srgb(), samples);
    if (options_.polygon_mode() == v1::POLYGON_MODE_WIREFRAME)
      glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    if (const v1::Scene& scene = request_.scene(); scene.has_environment())
      UploadEnvironment(scene.environment(), assets);
    const v1::Viewport& port = options_.viewport();
    const glm::ivec4 box = options_.has_viewport()
                               ? glm::ivec4(port.left(), port.bottom(), port.width(), port.height())
                               : glm::ivec4(0, 0, canvas_.width, canvas_.height);
    glViewport(box[0], box[1], box[2], box[3]);
    aspect_ = static_cast<double>(box[2]) / box[3];
    const glm::vec3 background = Rgb(request_.scene().background());
    glClearColor(background.r, background.g, background.b, 1);
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_DITHER);
    if (options_.cull() == v1::CULL_BACK || options_.cull() == v1::CULL_FRONT) {
      glEnable(GL_CULL_FACE);
      glCullFace(options_.cull() == v1::CULL_BACK ? GL_BACK : GL_FRONT);
    }
    for (const v1::Node& node : request_.scene().nodes()) AddNode(node, glm::dmat4(1), assets);
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() { OSMesaDestroyContext(context_); }

  double Draw(const v1::Camera& camera) {
    const glm::dmat4 clip_from_world = GlmProjection(camera, aspect_) * GlmView(camera);
    const glm::vec3 eye = glm::inverse(GlmView(camera))[3];
    const auto start = std::chrono::steady_clock::now();
    if (multisampled_ != 0) glBindFramebuffer(GL_FRAMEBUFFER, multisampled_);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (const Item& item : items_) {
      const auto at = [&](const char* name) { return glGetUniformLocation(item.program, name); };
      const v1::Material& material = *item.material;
      const glm::mat4 clip_from_model = clip_from_world * item.world_from_model;
      const glm::mat4 world_from_model = item.world_from_model;
      const glm::mat3 normal_matrix = glm::inverseTranspose(glm::dmat3(item.world_from_model));
      const glm::vec3 paint = material.has_color() ? Rgb(material.color()) : glm::vec3(1);
      const glm::vec3 specular = Rgb(material.specular());
      glUseProgram(item.program);
      glUniformMatrix4fv(at("clip_from_model"), 1, GL_FALSE, &clip_from_model[0].x);
      glUniformMatrix4fv(at("world_from_model"), 1, GL_FALSE, &world_from_model[0].x);
      glUniformMatrix3fv(at("normal_matrix"), 1, GL_FALSE, &normal_matrix[0].x);
      glUniform3fv(at("eye"), 1, &eye.x);
      glUniform3fv(at("paint"), 1, &paint.x);
      glUniform3fv(at("specular"), 1, &specular.x);
      glUniform1f(at("shininess"),
                  material.has_shininess() ? static_cast<float>(material.shininess()) : 32);
      glFrontFace(glm::determinant(item.world_from_model) > 0 ? GL_CCW : GL_CW);
      for (GLenum unit = 0; unit < item.textures.size(); ++unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, item.textures[unit]);
      }
      glBindVertexArray(item.array.name);
      if (item.has_points) {
        glDrawArrays(GL_POINTS, 0, item.array.index_count);
      } else {
        glDrawElements(GL_TRIANGLES, item.array.index_count, GL_UNSIGNED_INT, nullptr);
      }
    }
    if (multisampled_ != 0) {
      glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_);
      glBlitFramebuffer(0, 0, canvas_.width, canvas_.height, 0, 0, canvas_.width, canvas_.height,
                        GL_COLOR_BUFFER_BIT, GL_NEAREST);
      glBindFramebuffer(GL_FRAMEBUFFER, resolved_);
    }
    glFinish();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

  Picture Upright() {
    if (resolved_ != 0)
      glReadPixels(0, 0, canvas_.width, canvas_.height, GL_RGBA, GL_UNSIGNED_BYTE,
                   canvas_.pixels.data());
    return {canvas_.width, canvas_.height, UpsideDown(canvas_)};
  }

 private:
  struct Item {
    GLuint program;
    VertexArray array;
    std::vector<GLuint> textures;  // In the order of kSamplers.
    const v1::Material* material;
    glm::dmat4 world_from_model;
    bool has_points;
  };

  void AddNode(const v1::Node& node, const glm::dmat4& parent, const AssetShelf& assets) {
    const glm::dmat4 world_from_model = parent * GlmModel(node.transform());
    if (node.has_mesh() || node.has_mesh_asset()) {
      const v1::Mesh& mesh =
          node.has_mesh() ? node.mesh() : assets.by_name.at(node.mesh_asset()).mesh();
      const VertexArray array = Cached(arrays_, &mesh, [&] {
        const bool flat = options_.shading() == v1::SHADING_FLAT;
        return UploadMesh(flat ? Faceted(ToGlMesh(mesh)) : ToGlMesh(mesh));
      });
      items_.push_back({ProgramFor(mesh, node.material()), array,
                        TexturesOf(node.material(), assets), &node.material(), world_from_model,
                        mesh.primitive() == v1::PRIMITIVE_POINTS});
    }
    for (const v1::Node& child : node.children()) AddNode(child, world_from_model, assets);
  }

  static void UploadEnvironment(const v1::Environment& environment, const AssetShelf& assets) {
    glActiveTexture(kSplitSumUnit);
    UploadSplitSumTable();
    glActiveTexture(kEnvironmentUnit);
    UploadPrefilteredCube(
        PictureOf(assets.by_name.at(environment.environment_asset()).environment()),
        environment.has_intensity() ? static_cast<float>(environment.intensity()) : 1);
    glActiveTexture(GL_TEXTURE0);
  }

  std::vector<GLuint> TexturesOf(const v1::Material& material, const AssetShelf& assets) {
    const auto upload = [&](const v1::Texture& source, bool holds_colors) {
      const v1::Image& image =
          source.has_image() ? source.image() : assets.by_name.at(source.image_asset()).image();
      return Cached(textures_, &image, [&] {
        return UploadTexture(image, holds_colors && options_.srgb(),
                             options_.texture_filter() == v1::TEXTURE_FILTER_MIPMAP);
      });
    };
    if (!material.has_texture()) return {};
    if (!material.has_pbr()) return {upload(material.texture(), true)};
    return {upload(material.texture(), true), upload(material.metallic_roughness_texture(), false),
            upload(material.normal_texture(), false), upload(material.occlusion_texture(), false),
            upload(material.emissive_texture(), true)};
  }

  GLuint ProgramFor(const v1::Mesh& mesh, const v1::Material& material) {
    const auto& lights = request_.scene().lights();
    if (material.has_pbr()) {
      const std::string defines = fmt::format("#define LIGHTS {}\n#define ROUGHEST {}.0\n",
                                              lights.size(), kRoughestCubeLevel);
      return Cached(programs_, defines, [&] {
        return WithUniforms(LinkProgram(defines, kGlslPhysicalVertex, kGlslPhysicalFragment));
      });
    }
    const v1::Shading shading = options_.shading();
    const std::string defines = fmt::format(
        "#define LIGHTS {}\n#define POINT_LIGHTS {}\n#define LIT {}\n#define FLAT {}\n"
        "#define GOURAUD {:d}\n#define SHINY {}\n#define COLORED {}\n#define TEXTURED {}\n"
        "#define QUALIFIER {}\n",
        lights.size(), std::ranges::any_of(lights, &v1::Light::has_position),
        shading == v1::SHADING_UNSPECIFIED ? !lights.empty() : shading != v1::SHADING_UNLIT,
        shading == v1::SHADING_FLAT, shading == v1::SHADING_GOURAUD, material.has_specular(),
        !mesh.colors().empty(), material.has_texture(),
        options_.interpolation() == v1::INTERPOLATION_AFFINE ? "noperspective" : "smooth");
    return Cached(programs_, defines, [&] {
      return WithUniforms(LinkProgram(defines + kGlslLighting, kGlslVertex, kGlslFragment));
    });
  }

  // Sets those that are the same for every draw.
  GLuint WithUniforms(GLuint program) const {
    const auto at = [&](const std::string& name) {
      return glGetUniformLocation(program, name.c_str());
    };
    glUseProgram(program);
    for (int unit = 0; unit < std::ssize(kSamplers); ++unit) glUniform1i(at(kSamplers[unit]), unit);
    const glm::vec3 ambient = Rgb(request_.scene().ambient());
    glUniform3fv(at("ambient"), 1, &ambient.x);
    for (int i = 0; i < request_.scene().lights_size(); ++i) {
      const v1::Light& light = request_.scene().lights(i);
      const glm::vec3 color = light.has_color() ? Rgb(light.color()) : glm::vec3(1);
      const glm::vec4 source = light.has_position()
                                   ? glm::dvec4(ToGlm(light.position()), 1)
                                   : glm::dvec4(-glm::normalize(ToGlm(light.direction())), 0);
      glUniform3fv(at(fmt::format("light_color[{}]", i)), 1, &color.x);
      glUniform4fv(at(fmt::format("light_source[{}]", i)), 1, &source.x);
    }
    return program;
  }

  const v1::RenderRequest request_;
  const v1::RenderOptions& options_;
  Picture canvas_;  // Bottom row first.
  OSMesaContext context_;
  GLuint resolved_ = 0, multisampled_ = 0;  // Framebuffers, or 0 for none.
  double aspect_;
  std::map<const v1::Mesh*, VertexArray> arrays_;
  std::map<const v1::Image*, GLuint> textures_;
  std::map<std::string, GLuint> programs_;
  std::vector<Item> items_;
};

MesaRenderer::MesaRenderer(const v1::RenderRequest& request, const AssetShelf& assets)
    : state_(std::make_unique<State>(request, assets)) {}
MesaRenderer::~MesaRenderer() = default;

double MesaRenderer::Draw(const v1::Camera& camera) { return state_->Draw(camera); }

Picture MesaRenderer::picture() const { return state_->Upright(); }

Picture RenderWithMesa(const v1::RenderRequest& request, const AssetShelf& assets) {
  MesaRenderer renderer(request, assets);
  renderer.Draw(request.camera());
  return renderer.picture();
}

}  // namespace frustum::test
