// The maps of a material, as the contract lists them: every field of v1::Material that is a
// Texture. Clients loop over these, so that a new map needs no change there.
#pragma once

#include <vector>

#include "frustum/v1/scene.pb.h"

namespace frustum {

class MaterialMapField {
 public:
  explicit MaterialMapField(const google::protobuf::FieldDescriptor& field) : field_(&field) {}

  // Such as "opacity_texture".
  const std::string& name() const { return field_->name(); }

  bool IsIn(const v1::Material& material) const {
    return v1::Material::GetReflection()->HasField(material, field_);
  }
  // An empty texture if the material has none.
  const v1::Texture& Of(const v1::Material& material) const {
    return static_cast<const v1::Texture&>(
        v1::Material::GetReflection()->GetMessage(material, field_));
  }
  v1::Texture& AddTo(v1::Material& material) const {
    return static_cast<v1::Texture&>(
        *v1::Material::GetReflection()->MutableMessage(&material, field_));
  }
  void RemoveFrom(v1::Material& material) const {
    v1::Material::GetReflection()->ClearField(&material, field_);
  }

 private:
  const google::protobuf::FieldDescriptor* field_;
};

// In the order of the proto file.
inline const std::vector<MaterialMapField>& MaterialMapFields() {
  static const std::vector<MaterialMapField> kMaps = [] {
    std::vector<MaterialMapField> maps;
    const google::protobuf::Descriptor& material = *v1::Material::descriptor();
    for (int i = 0; i < material.field_count(); ++i) {
      if (material.field(i)->message_type() == v1::Texture::descriptor())
        maps.emplace_back(*material.field(i));
    }
    return maps;
  }();
  return kMaps;
}

}  // namespace frustum
