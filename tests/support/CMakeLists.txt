frustum_sanitize_lightly()

frustum_library(support_scenes SOURCES random_scenes.cc PUBLIC core_render)

frustum_library(support_embree SOURCES embree.cc PUBLIC core_pipeline PRIVATE embree TBB::tbb)

frustum_library(support_requests SOURCES picture.cc requests.cc shapes.cc
  PUBLIC formats_document core_math frustum_contract PRIVATE PNG::PNG)

frustum_library(support_mesa SOURCES glm_matrices.cc mesa.cc mesa_environment.cc
  PUBLIC glm::glm support_requests PRIVATE PkgConfig::OSMESA)

frustum_library(support_students
  SOURCES diagnosis_trials.cc random_exercises.cc student.cc student_matrices.cc PUBLIC support_mesa)

frustum_library(support_programs SOURCES archives.cc browser.cc container.cc program.cc
  PUBLIC formats_files system_process
  PRIVATE LibArchive::LibArchive PkgConfig::SECCOMP)
add_dependencies(support_programs frustum frustumd)
target_compile_definitions(support_programs PUBLIC
  FRUSTUM_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" FRUSTUM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

frustum_library(support_servers SOURCES watched_server.cc
  PUBLIC cli support_programs support_requests)
