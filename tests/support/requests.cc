#include "tests/support/requests.h"

#include "client/formats/document/message_reader.h"
#include "frustum/contract.h"

namespace frustum::test {

void ReadYaml(const std::string& text, google::protobuf::Message& message) {
  client::ReadMessage(client::ParseYaml(text, "test.yaml"), "test.yaml", {}, message);
}

v1::Vector3 WireVector(Vector3 v) {
  v1::Vector3 wire;
  wire.set_x(v.x);
  wire.set_y(v.y);
  wire.set_z(v.z);
  return wire;
}

v1::Color WireColor(Vector3 rgb) {
  v1::Color wire;
  wire.set_r(rgb.x);
  wire.set_g(rgb.y);
  wire.set_b(rgb.z);
  return wire;
}

v1::Image RawImage(const Picture& picture) {
  v1::Image image;
  image.set_format(v1::IMAGE_FORMAT_RAW);
  image.set_width(picture.width);
  image.set_height(picture.height);
  image.set_channels(4);
  image.set_data(picture.pixels.data(), picture.pixels.size() * sizeof(Rgba));
  return image;
}

Picture PictureOf(const v1::Image& image) {
  if (image.format() != v1::IMAGE_FORMAT_RAW) return DecodePng(image.data());
  return {static_cast<int>(image.width()), static_cast<int>(image.height()),
          ValuesOf<Rgba>(image.data())};
}

std::string AssetShelf::Add(v1::Mesh mesh) {
  v1::Asset asset;
  *asset.mutable_mesh() = std::move(mesh);
  return by_name.emplace(AssetName(asset.SerializeAsString()), asset).first->first;
}

std::string AssetShelf::Add(v1::Image image) {
  v1::Asset asset;
  *asset.mutable_image() = std::move(image);
  return by_name.emplace(AssetName(asset.SerializeAsString()), asset).first->first;
}

std::string AssetShelf::AddEnvironment(v1::Image panorama) {
  v1::Asset asset;
  *asset.mutable_environment() = std::move(panorama);
  return by_name.emplace(AssetName(asset.SerializeAsString()), asset).first->first;
}

}  // namespace frustum::test
