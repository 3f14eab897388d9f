// What slicers keep beside the 3MF specification's parts: which meshes are only tools for slicing,
// which filament prints each of the others, and what stands on which plate.
//
//   PrusaSlicer, SuperSlicer    Metadata/Slic3r_PE_model.config and Metadata/Slic3r_PE.config
//   Bambu Studio, OrcaSlicer    Metadata/model_settings.config and Metadata/project_settings.config
//   Cura                        metadata of each object, with names that start with "cura:"
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "client/formats/model/3mf/properties.h"

namespace frustum::client::three_mf {

// One of the bodies that an object is made of.
struct Volume {
  std::string name;
  // For one that is not printed: the warning that says so. Else null.
  const char* omission = nullptr;
  uint32_t filament = 0;  // From 1. With 0 it has its object's.
};

// PrusaSlicer writes all of an object's volumes into one mesh.
struct TriangleRange {
  uint32_t first, last;
  Volume volume;
};

struct ObjectSettings {
  std::string name;
  uint32_t filament = 0;
  std::vector<TriangleRange> ranges;  // In order.
  // Bambu Studio has a component for each. By its object's id, and then in the components' order.
  std::map<uint32_t, std::vector<Volume>> components;
};

struct Plate {
  std::string name;  // "plate 2"
  // Each is an object's id, and which of the build's items with that id it is.
  std::set<std::pair<uint32_t, uint32_t>> instances;
};

struct SlicerProject {
  std::vector<Swatch> filament_colors;
  std::map<uint32_t, ObjectSettings> objects;  // By their ids in the root model part.
  std::vector<Plate> plates;                   // Those that are not empty.
};

// Empty for a file that is not a slicer's.
SlicerProject ReadSlicerProject(Package& package, Omissions& omissions);

// As Volume::omission, for an <object> that itself says that it is not printed.
const char* OmissionOf(pugi::xml_node object);

}  // namespace frustum::client::three_mf
