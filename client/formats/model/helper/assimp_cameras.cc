#include "client/formats/model/helper/assimp_cameras.h"

#include <rapidjson/document.h>
#include <rapidjson/pointer.h>

#include <numbers>
#include <span>

#include "client/formats/files/utf8.h"
#include "client/formats/model/point.h"

namespace frustum::client {
namespace {

constexpr double kDegreesPerRadian = 180 / std::numbers::pi;

v1::Camera& AddCamera(const std::string& name, const Transform& model_from_node,
                      const aiCamera& frame, ImportedModel& model) {
  const auto placed = [&](const aiVector3D& v, double w) {
    const auto row = [&](int i) {
      return Dot({model_from_node[i][0], model_from_node[i][1], model_from_node[i][2]},
                 {v.x, v.y, v.z}) +
             w * model_from_node[i][3];
    };
    return ToWire({row(0), row(1), row(2)});
  };
  v1::NamedCamera& named = *model.add_cameras()->mutable_named();
  named.set_name(ValidUtf8(name));
  if (frame.mAspect > 0) named.set_aspect(frame.mAspect);
  v1::Gaze& gaze = *named.mutable_camera()->mutable_gaze();
  *gaze.mutable_eye() = placed(frame.mPosition, 1);
  *gaze.mutable_direction() = placed(frame.mLookAt, 0);
  *gaze.mutable_up() = placed(frame.mUp, 0);
  return *named.mutable_camera();
}

void SetOrthographic(double half_width, double half_height, double near, double far,
                     v1::Camera& camera) {
  v1::ViewVolume& volume = *camera.mutable_orthographic();
  volume.set_left(-half_width);
  volume.set_right(half_width);
  volume.set_bottom(-half_height);
  volume.set_top(half_height);
  volume.set_near(near);
  volume.set_far(far);
}

class GltfCameras {
 public:
  GltfCameras(std::string_view json, ImportedModel& model) : model_(model) {
    document_.Parse<rapidjson::kParseIterativeFlag | rapidjson::kParseStopWhenDoneFlag |
                    rapidjson::kParseFullPrecisionFlag>(json.data(), json.size());
  }

  // Assimp has checked that the nodes are a tree.
  void AddAll() {
    if (document_.HasParseError() || At("/cameras/0") == nullptr) return;
    AddEach("/scenes/" + Index("/scene", 0) + "/nodes/", {});
  }

 private:
  const rapidjson::Value* At(const std::string& path) const {
    return rapidjson::Pointer(path.c_str()).Get(document_);
  }

  double Number(const std::string& path, double otherwise) const {
    const rapidjson::Value* value = At(path);
    return value != nullptr && value->IsNumber() ? value->GetDouble() : otherwise;
  }
  std::string Index(const std::string& path, double otherwise = -1) const {
    return std::to_string(static_cast<int>(std::clamp(Number(path, otherwise), -1.0, 1e9)));
  }
  std::string Text(const std::string& path) const {
    const rapidjson::Value* value = At(path);
    return value != nullptr && value->IsString() ? value->GetString() : "";
  }

  Transform ParentFromNode(const std::string& node) const {
    const auto vector = [&](const std::string& name, double otherwise) {
      return aiVector3t<double>(Number(node + name + "0", otherwise),
                                Number(node + name + "1", otherwise),
                                Number(node + name + "2", otherwise));
    };
    const aiVector3t<double> axis = vector("/rotation/", 0);
    Transform matrix(vector("/scale/", 1),
                     aiQuaterniont<double>(Number(node + "/rotation/3", 1), axis.x, axis.y, axis.z),
                     vector("/translation/", 0));
    for (unsigned i = 0; i < 16; ++i)
      matrix[i % 4][i / 4] = Number(node + "/matrix/" + std::to_string(i), matrix[i % 4][i / 4]);
    return matrix;
  }

  void AddEach(const std::string& list, const Transform& model_from_parent) {
    for (int i = 0; At(list + std::to_string(i)) != nullptr; ++i) {
      const std::string node = "/nodes/" + Index(list + std::to_string(i));
      const Transform model_from_node = model_from_parent * ParentFromNode(node);
      if (const std::string camera = "/cameras/" + Index(node + "/camera"); At(camera) != nullptr)
        Add(camera, Text(node + "/name"), model_from_node);
      AddEach(node + "/children/", model_from_node);
    }
  }

  void Add(const std::string& source, const std::string& node_name,
           const Transform& model_from_node) {
    const auto parallel = [&](const char* name) {
      return Number(source + "/orthographic/" + name, 0);
    };
    const bool is_parallel = Text(source + "/type") == "orthographic";
    aiCamera frame;
    frame.mLookAt = {0, 0, -1};
    frame.mAspect =
        static_cast<float>(is_parallel ? std::abs(parallel("xmag") / parallel("ymag"))
                                       : Number(source + "/perspective/aspectRatio", 0));
    const std::string name = Text(source + "/name");
    v1::Camera& camera = AddCamera(name.empty() ? node_name : name, model_from_node, frame, model_);
    model_.mutable_cameras()->rbegin()->set_other_name(node_name);
    if (is_parallel)
      return SetOrthographic(parallel("xmag"), parallel("ymag"), parallel("znear"),
                             parallel("zfar"), camera);
    camera.mutable_perspective()->set_fovy_degrees(kDegreesPerRadian *
                                                   Number(source + "/perspective/yfov", 0));
    camera.set_enclose_scene(true);
  }

  rapidjson::Document document_;
  ImportedModel& model_;
};

}  // namespace

Transform ModelFromNode(const aiNode& node) {
  Transform matrix;
  for (const aiNode* step = &node; step != nullptr; step = step->mParent)
    matrix = Transform(step->mTransformation) * matrix;
  return matrix;
}

void AddCameras(const aiScene& scene, ImportedModel& model) {
  for (const aiCamera* source : std::span(scene.mCameras, scene.mNumCameras)) {
    const aiNode* node = scene.mRootNode->FindNode(source->mName);
    v1::Camera& camera =
        AddCamera(source->mName.C_Str(), node != nullptr ? ModelFromNode(*node) : Transform(),
                  *source, model);
    if (const double half_width = source->mOrthographicWidth; half_width > 0) {
      SetOrthographic(half_width, half_width / (source->mAspect > 0 ? source->mAspect : 1),
                      source->mClipPlaneNear, source->mClipPlaneFar, camera);
      continue;
    }
    // Assimp's manual says that this is half the angle. Its readers give the whole.
    camera.mutable_perspective()->set_fovx_degrees(kDegreesPerRadian * source->mHorizontalFOV);
    camera.set_enclose_scene(true);
  }
}

void AddGltfCameras(std::string_view file, ImportedModel& model) {
  // The header of a binary file, and that of its first chunk.
  constexpr size_t kBytesBeforeJson = 20;
  GltfCameras(file.substr(file.starts_with("glTF") ? std::min(kBytesBeforeJson, file.size()) : 0),
              model)
      .AddAll();
}

}  // namespace frustum::client
