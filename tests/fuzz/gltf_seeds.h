#pragma once

#include "tests/support/gltf_file.h"

namespace frustum::test {

// Between them they reach every part of the reader but Draco; see compressed_geometry.h.
inline std::vector<std::string> GltfSeeds() {
  const GltfFile posed =
      GltfFile::Triangle(
          "{'attributes': {'POSITION': 0, 'NORMAL': 0, 'TANGENT': 2, 'TEXCOORD_0': 0, 'COLOR_0': "
          "2, 'JOINTS_0': 1, "
          "'WEIGHTS_0': 2}, 'targets': [{'POSITION': 5}], 'indices': 3, 'mode': 5, 'material': 0}")
          .Values(5121, "VEC4", std::vector<uint8_t>(12))
          .Values(5123, "VEC4", std::vector<uint16_t>(12, 9), ", 'normalized': true")
          .Values<uint8_t>(5121, "SCALAR", {0, 1, 2})
          .Floats("SCALAR", {0, 1, 2})
          .Accessor(
              "{'componentType': 5126, 'type': 'VEC3', 'count': 3, 'sparse': {'count': 2, "
              "'indices': {'bufferView': 3, 'componentType': 5121}, 'values': {'bufferView': 0}}}")
          .Set("nodes",
               "[{'mesh': 0, 'skin': 0, 'weights': [1], 'children': [1]}, {'mesh': 0, 'camera': 0, "
               "'extensions': "
               "{'KHR_lights_punctual': {'light': 0}, 'EXT_mesh_gpu_instancing': {'attributes': "
               "{'SCALE': 0}}}}]")
          .Set("skins", "[{'joints': [1]}]")
          .Set("cameras", "[{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 1}}]")
          .Set("extensions", "{'KHR_lights_punctual': {'lights': [{'type': 'spot'}]}}")
          .Set("animations",
               "[{'samplers': [{'input': 4, 'output': 2}, {'input': 4, 'output': 4}], 'channels': ["
               "{'sampler': 0, 'target': {'node': 1, 'path': 'rotation'}}, {'sampler': 1, "
               "'target': {'path': 'pointer', "
               "'extensions': {'KHR_animation_pointer': {'pointer': '/nodes/0/weights/0'}}}}]}]")
          .Set("materials",
               "[{'alphaMode': 'BLEND', 'normalTexture': {'index': 0, 'extensions': "
               "{'KHR_texture_transform': "
               "{'rotation': 1}}}, 'occlusionTexture': {'index': 0, 'texCoord': 1}, 'extensions': "
               "{'KHR_materials_transmission': "
               "{'transmissionFactor': 1}, 'KHR_materials_volume': {'thicknessFactor': 1, "
               "'attenuationDistance': 2, "
               "'attenuationColor': [0.5, 1, 0]}}}]")
          .Set("textures", "[{'source': 0, 'sampler': 0}]")
          .Set("samplers", "[{'wrapS': 33071}]")
          .Set("images", "[{'uri': 'data:image/png;base64,AAAA'}]");
  // Version 1: control bytes, one plane of 2-bit groups, one of literals, and a tail of zeros.
  const std::string stream =
      PackedBytes<uint8_t>({0xA1, 0xAC, 0xAA, 2, 0x6C, 0, 0, 0, 7, 1, 2, 3}) +
      std::string(24, '\0');
  const GltfFile compressed =
      GltfFile::Triangle()
          .View(stream)
          .Set("accessors",
               "[{'bufferView': 0, 'componentType': 5122, 'type': 'VEC3', 'count': 3}]")
          .Set("bufferViews",
               "[{'byteStride': 8, 'extensions': {'KHR_meshopt_compression': {'buffer': 0, "
               "'byteOffset': 36, "
               "'byteLength': 36, 'byteStride': 8, 'count': 3, 'mode': 'ATTRIBUTES', 'filter': "
               "'QUATERNION'}}}]");
  return {posed.Glb(), compressed.Glb()};
}

}  // namespace frustum::test
