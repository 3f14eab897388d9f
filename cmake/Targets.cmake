# Helpers that give every target of the project the same settings.

function(frustum_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE FRUSTUM_VERSION="${PROJECT_VERSION}"
    $<$<BOOL:${FRUSTUM_ASSERTIONS}>:FRUSTUM_ASSERTIONS>)
  # A fused multiply-add rounds once instead of twice, so pixels would depend on the processor.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers $<$<BOOL:${FRUSTUM_WARNINGS_AS_ERRORS}>:-Werror>)
  # GCC 12 sees overlapping copies in "text" + std::string (GCC bug 105329).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # In a unity build it also takes every source file for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

# frustum_library(name SOURCES ... [PUBLIC libraries] [PRIVATE libraries])
function(frustum_library target)
  cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(${target} STATIC ${ARG_SOURCES})
  target_link_libraries(${target} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  frustum_configure(${target})
endfunction()

# frustum_executable(name SOURCES ... [PRIVATE libraries])
function(frustum_executable target)
  cmake_parse_arguments(ARG "" "" "SOURCES;PRIVATE" ${ARGN})
  add_executable(${target} ${ARG_SOURCES})
  target_link_libraries(${target} PRIVATE ${ARG_PRIVATE})
  # Each shared library that is loaded adds to the start-up time.
  target_link_options(${target} PRIVATE LINKER:--as-needed)
  frustum_configure(${target})
endfunction()

# frustum_glue(targets...)
# For code that spends its time in the libraries that it calls, and so gains nothing from the
# optimisations that make up half of its compile time.
function(frustum_glue)
  foreach(target IN LISTS ARGN)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
  endforeach()
endfunction()

# frustum_install(export targets...)
# Installs libraries, which outside projects then know as frustum::NAME without "frustum_".
function(frustum_install export)
  foreach(target IN LISTS ARGN)
    string(REGEX REPLACE "^frustum_" "" name ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} OUTPUT_NAME frustum_${name})
    add_library(frustum::${name} ALIAS ${target})
  endforeach()
  install(TARGETS ${ARGN} EXPORT ${export} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
endfunction()

set(FRUSTUM_GENERATED_DIR ${PROJECT_BINARY_DIR}/generated)

# frustum_proto_library(name [SERVICES] ROOT folder FILES paths below it)
# A library of the messages in the files or, with SERVICES, of their gRPC stubs.
function(frustum_proto_library target)
  cmake_parse_arguments(ARG "SERVICES" "ROOT" "FILES" ${ARGN})
  if(ARG_SERVICES)
    set(suffix grpc.pb)
    set(generator --plugin=protoc-gen-grpc=${FRUSTUM_GRPC_PLUGIN} --grpc_out=${FRUSTUM_GENERATED_DIR})
  else()
    set(suffix pb)
    set(generator --cpp_out=${FRUSTUM_GENERATED_DIR})
  endif()
  list(TRANSFORM ARG_FILES PREPEND ${ARG_ROOT}/ OUTPUT_VARIABLE inputs)
  list(TRANSFORM ARG_FILES PREPEND ${FRUSTUM_GENERATED_DIR}/ OUTPUT_VARIABLE stems)
  list(TRANSFORM stems REPLACE "proto$" ${suffix}.cc OUTPUT_VARIABLE sources)
  list(TRANSFORM stems REPLACE "proto$" ${suffix}.h OUTPUT_VARIABLE headers)
  file(MAKE_DIRECTORY ${FRUSTUM_GENERATED_DIR})
  add_custom_command(OUTPUT ${sources} ${headers} DEPENDS ${inputs} VERBATIM
    COMMAND protobuf::protoc -I${PROJECT_SOURCE_DIR}/proto -I${ARG_ROOT} ${generator} ${inputs})
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} SYSTEM PUBLIC $<BUILD_INTERFACE:${FRUSTUM_GENERATED_DIR}>)
  target_link_libraries(${target} PUBLIC protobuf::libprotobuf)
  # Generated files reuse the names of two static variables, which a unity build has to tell apart.
  set_target_properties(${target} PROPERTIES UNITY_BUILD_UNIQUE_ID FRUSTUM_FILE_ID
    UNITY_BUILD_CODE_BEFORE_INCLUDE "#define FRUSTUM_PASTE(a, b) a##b
#define FRUSTUM_OF_FILE(name, id) FRUSTUM_PASTE(name, id)
#define schemas FRUSTUM_OF_FILE(schemas_, FRUSTUM_FILE_ID)
#define file_default_instances FRUSTUM_OF_FILE(instances_, FRUSTUM_FILE_ID)")
endfunction()

# frustum_embed(target files...)
# Lets the target's code include each text file as a string literal, by its path and ".inc".
function(frustum_embed target)
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/${file})
    file(CONFIGURE OUTPUT ${FRUSTUM_GENERATED_DIR}/${name}.inc
      CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name})
  endforeach()
  target_include_directories(${target} SYSTEM PRIVATE ${FRUSTUM_GENERATED_DIR})
endfunction()
