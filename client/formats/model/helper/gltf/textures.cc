#include "client/formats/model/helper/gltf/textures.h"

#include "client/formats/model/portable_math.h"

namespace frustum::client::gltf {
namespace {

// OpenGL's numbers.
constexpr uint64_t kGlNearest = 9728;
constexpr uint64_t kGlClampToEdge = 33071;
constexpr uint64_t kGlMirroredRepeat = 33648;

v1::TextureWrap WrapOf(const Json& mode) {
  if (mode.Number(0) == kGlClampToEdge) return v1::TEXTURE_WRAP_CLAMP;
  return mode.Number(0) == kGlMirroredRepeat ? v1::TEXTURE_WRAP_MIRROR
                                             : v1::TEXTURE_WRAP_UNSPECIFIED;
}

UvSource UvSourceOf(const Json& info) {
  const Json transform = info.Extension("KHR_texture_transform");
  const auto [left, top] = transform["offset"].Numbers<2>({0, 0});
  const auto [across, down] = transform["scale"].Numbers<2>({1, 1});
  const double cosine = Cosine(transform["rotation"].Number(0));
  const double sine = Sine(transform["rotation"].Number(0));
  const Json texcoord = transform["texCoord"] ? transform["texCoord"] : info["texCoord"];
  return {texcoord.IsIndex() ? texcoord.Count() : 0,
          {cosine * across, sine * down, left, -sine * across, cosine * down, top}};
}

}  // namespace

std::optional<TextureUse> Textures::Resolve(const Json& info, Prefer prefer) {
  if (!info["index"].IsIndex()) return std::nullopt;
  const Json texture = info["index"].In(document_["textures"]);
  Json source = texture["source"];
  if (const Json webp = texture.Extension("EXT_texture_webp")["source"];
      webp.IsIndex() && (prefer == Prefer::kWebp || !source.IsIndex()))
    source = webp;
  if (!source.IsIndex()) {
    const std::vector<std::string> extensions = texture["extensions"].Keys();
    if (extensions.empty()) {
      document_.Warn("{} has no image, and is left out", texture.path());
    } else {
      document_.Warn(
          "the images of {} are not decoded, and textures with no PNG, JPEG or WebP to fall back "
          "on are left out",
          Printable(extensions[0]));
    }
    return std::nullopt;
  }
  TextureUse use = {.image = ImageAt(source), .uvs = UvSourceOf(info)};
  if (use.image.name().empty()) return std::nullopt;
  if (!texture["sampler"].IsIndex()) return use;
  const Json sampler = texture["sampler"].In(document_["samplers"]);
  use.sampling.set_wrap_u(WrapOf(sampler["wrapS"]));
  use.sampling.set_wrap_v(WrapOf(sampler["wrapT"]));
  if (sampler["magFilter"].Number(0) == kGlNearest)
    use.sampling.set_filter(v1::TEXTURE_FILTER_NEAREST);
  return use;
}

ImageReference Textures::ImageAt(const Json& index) {
  const auto [known, is_new] = images_.try_emplace(index.IndexInto(document_["images"]));
  ImageReference& reference = known->second;
  if (!is_new) return reference;
  const Json image = index.In(document_["images"]);
  std::optional<std::string> bytes = image["bufferView"].IsIndex()
                                         ? std::string(buffers_.View(image["bufferView"]))
                                         : BytesOfDataUri(image["uri"]);
  if (bytes) {
    reference.set_name(image.Name().empty() ? image.path() : image.Name());
    reference.set_embedded(model_.embedded_images_size());
    model_.add_embedded_images()->set_data(std::move(*bytes));
  } else {
    reference.set_name(std::string(image["uri"].Text()));
  }
  if (reference.name().empty()) document_.Warn("{} has no data, and is left out", image.path());
  return reference;
}

}  // namespace frustum::client::gltf
