# The schemas are made in the build folder. ./dev format copies them to schemas/, and a test checks
# that those are current.
frustum_executable(frustum-schema SOURCES main.cc PRIVATE formats_document absl::strings)
frustum_glue(frustum-schema)

set(folder ${PROJECT_BINARY_DIR}/schemas)
file(MAKE_DIRECTORY ${folder})
file(GLOB protos ${PROJECT_SOURCE_DIR}/proto/frustum/v1/*.proto)
list(APPEND protos ${PROJECT_SOURCE_DIR}/client/formats/scene/model_reference.proto)
set(descriptors ${CMAKE_CURRENT_BINARY_DIR}/descriptors.pb)
add_custom_command(OUTPUT ${folder}/scene.schema.json ${folder}/assignment.schema.json
    ${folder}/review.schema.json
  DEPENDS frustum-schema ${protos} VERBATIM
  COMMAND protobuf::protoc -I${PROJECT_SOURCE_DIR}/proto -I${PROJECT_SOURCE_DIR}/client
    --include_imports --include_source_info -o ${descriptors} ${protos}
  COMMAND frustum-schema ${descriptors} frustum.v1.RenderRequest ${folder}/scene.schema.json
  COMMAND frustum-schema ${descriptors} frustum.v1.Assignment ${folder}/assignment.schema.json
  COMMAND frustum-schema ${descriptors} frustum.v1.Review ${folder}/review.schema.json)
add_custom_target(schema_files ALL DEPENDS ${folder}/scene.schema.json)

install(DIRECTORY ${folder} DESTINATION ${CMAKE_INSTALL_DATADIR}/frustum)
