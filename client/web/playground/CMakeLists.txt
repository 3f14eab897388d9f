# built_in_files(function folder files...): adds to `code` a function of built_in_files.h.
function(built_in_files function folder)
  string(APPEND code "const BuiltInFiles& ${function}() {\n  static const BuiltInFiles kFiles = {\n")
  foreach(file IN LISTS ARGN)
    file(READ ${folder}/${file} text)
    string(APPEND code "{\"${file}\", R\"embedded(${text})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${file})
  endforeach()
  set(code "${code}  };\n  return kFiles;\n}\n" PARENT_SCOPE)
endfunction()

set(code "")
file(GLOB page_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/page CONFIGURE_DEPENDS page/*)
built_in_files(PlaygroundFiles ${CMAKE_CURRENT_SOURCE_DIR}/page ${page_files})
built_in_files(ExampleFiles ${PROJECT_SOURCE_DIR}/examples
  cameras/look_at.yaml cyclic_overlap.yaml gallery/glass.yaml gallery/shadows.yaml
  grading/scenes/floor.json grading/scenes/tiles.ppm models/house.mtl models/house.obj
  still_life.yaml two_triangles.yaml)
set(built_in_source ${CMAKE_CURRENT_BINARY_DIR}/built_in_files.cc)
file(CONFIGURE OUTPUT ${built_in_source} @ONLY CONTENT
  "#include \"client/web/playground/built_in_files.h\"\n
namespace frustum::client::web {\n@code@}  // namespace frustum::client::web\n")
# By itself, so that a change to the page compiles nothing else.
set_source_files_properties(${built_in_source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

frustum_proto_library(web_playground_messages ROOT ${PROJECT_SOURCE_DIR}
  FILES client/web/playground/messages.proto)
target_link_libraries(web_playground_messages PUBLIC frustum_messages)

frustum_library(web_playground
  SOURCES examples.cc held_scene.cc live_sketch.cc pixel_trace.cc plain_scene.cc playground.cc
    scene_assets.cc scene_file.cc scene_store.cc shot.cc ${built_in_source}
  PUBLIC web_base web_playground_messages PRIVATE absl::strings OpenSSL::Crypto)
set_target_properties(web_playground PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
frustum_embed(web_playground ../check/chosen_files.js)
frustum_glue(web_playground web_playground_messages)
