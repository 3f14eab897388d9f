# The parts are libraries of their own so that frustum-import loads no gRPC.

# It is all headers, which an installed library no longer needs.
set(rapidjson $<BUILD_INTERFACE:PkgConfig::RAPIDJSON>)

frustum_library(formats_files
  SOURCES files/failure.cc files/files.cc files/image_size.cc files/input_guard.cc files/npy.cc
    files/references.cc files/scratch_folder.cc
    files/text_file.cc files/text_scanner.cc files/utf8.cc
  PUBLIC fmt::fmt system_process PRIVATE absl::strings ${rapidjson} system_text)

frustum_library(formats_document
  SOURCES document/document.cc document/enum_names.cc document/json.cc document/json_writer.cc
    document/message_reader.cc document/opencv_forms.cc document/spelling.cc document/yaml.cc
  PUBLIC formats_files frustum_messages PRIVATE absl::strings ${rapidjson} yaml-cpp)

frustum_proto_library(formats_model_messages ROOT ${PROJECT_SOURCE_DIR}
  FILES client/formats/model/imported.proto client/formats/scene/model_reference.proto)
target_link_libraries(formats_model_messages PUBLIC frustum_messages)
frustum_library(formats_model
  SOURCES model/creases.cc model/import_process.cc model/imported_material.cc model/mesh_builder.cc
    model/model_file.cc model/mtl.cc model/obj.cc model/off.cc model/ply.cc model/ply_records.cc
    model/physical_materials.cc model/polygon.cc model/portable_math.cc model/stl.cc
    model/summary.cc model/losses.cc model/mtl_map.cc model/omissions.cc model/xyz.cc
    model/3mf/beam_lattice.cc model/3mf/build.cc model/3mf/layered_mesh.cc model/3mf/object_mesh.cc
    model/3mf/package.cc model/3mf/paint.cc model/3mf/properties.cc model/3mf/slicer_project.cc
    model/3mf/xml_part.cc
  PUBLIC formats_files formats_model_messages
  PRIVATE absl::strings LibArchive::LibArchive meshoptimizer::meshoptimizer pugixml::pugixml
    ${rapidjson} system_process)
set_target_properties(formats_model PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

add_subdirectory(model/helper/gltf)
frustum_executable(frustum-import
  SOURCES model/helper/assimp_cameras.cc model/helper/assimp_files.cc
    model/helper/assimp_material.cc model/helper/assimp_scene.cc
    model/helper/fbx_blend_shapes.cc model/helper/fbx_records.cc model/helper/main.cc
  PRIVATE absl::strings assimp::assimp formats_gltf formats_model)

frustum_library(frustum_formats
  SOURCES cameras/camera_list.cc cameras/colmap.cc cameras/nerf.cc cameras/nerf_projection.cc
    cameras/rational_gain.cc formats.cc rays/ray_file.cc scene/asset_loader.cc scene/far_meshes.cc
    scene/referenced_model.cc scene/scene_input.cc scene/served.cc scene/studio.cc
  PUBLIC formats_document formats_model frustum_client)
target_include_directories(frustum_formats PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
add_dependencies(frustum_formats frustum-import)
frustum_glue(formats_model_messages frustum_formats)

frustum_install(frustum_formats
  formats_document formats_files formats_model formats_model_messages frustum_formats)
install(DIRECTORY include/frustum TYPE INCLUDE)
install(TARGETS frustum-import)

if(NOT FRUSTUM_BUILD_PROGRAMS)
  return()
endif()

# What only the programs write.
frustum_library(formats_gif SOURCES gif/gif_writer.cc gif/palette.cc
  PUBLIC formats_files frustum_messages PRIVATE GIF::GIF)

frustum_library(formats_pages
  SOURCES explain/drawing_files.cc explain/page.cc explain/sketch.cc explain/stage_words.cc
    html/html.cc html/page.cc
  PUBLIC formats_document PRIVATE absl::strings meshoptimizer::meshoptimizer)
target_include_directories(formats_pages SYSTEM PRIVATE ${MUSTACHE_INCLUDE_DIR})
frustum_embed(formats_pages explain/grid.html explain/page.css explain/page.html explain/step.html
  explain/viewer.js html/page.css html/page.html)
file(GLOB drawing_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS explain/drawing/*)
frustum_embed(formats_pages ${drawing_files})
frustum_glue(formats_pages)

add_subdirectory(schema)
