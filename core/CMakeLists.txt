# One target a folder, each linking only to those above it in this file.

frustum_library(core_math SOURCES math/angle.cc math/matrix.cc PRIVATE Eigen3::Eigen)
# Eigen's vector code fuses and reorders operations differently on each architecture.
target_compile_definitions(core_math PRIVATE EIGEN_DONT_VECTORIZE)

frustum_library(core_viewing PUBLIC core_math
  SOURCES viewing/camera.cc viewing/classical.cc viewing/convention.cc viewing/factors.cc
    viewing/framing.cc viewing/pose.cc viewing/projection.cc viewing/screen.cc viewing/stereo.cc
    viewing/transform.cc viewing/unproject.cc viewing/viewport.cc)

frustum_library(core_scene PUBLIC core_viewing PRIVATE meshoptimizer::meshoptimizer TBB::tbb
  SOURCES scene/cluster.cc scene/mesh.cc scene/outline.cc scene/scene.cc scene/texture.cc)

frustum_library(core_clip PUBLIC core_math SOURCES clip/polygon.cc)

add_library(core_simd INTERFACE)
target_link_libraries(core_simd INTERFACE hwy::hwy)
# The kernels keep vectors in structs, which vectors of unknown size do not allow.
target_compile_definitions(core_simd INTERFACE
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
# Highway reads each kernel file again for every instruction set, so none can share a unit.
set_source_files_properties(raster/cluster_setup.cc raster/tile_kernels.cc shade/batch_kernel.cc
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

frustum_library(core_raster PUBLIC core_scene core_clip PRIVATE core_simd TBB::tbb
  SOURCES raster/binning.cc raster/cluster_setup.cc raster/sample_grid.cc raster/screen_bounds.cc
    raster/tile_kernels.cc raster/tile_rasterizer.cc)

frustum_library(core_shade PUBLIC core_raster PRIVATE core_simd
  SOURCES shade/batch_kernel.cc shade/resolve.cc shade/surface.cc shade/tile_shader.cc)

frustum_library(core_render PUBLIC core_scene PRIVATE core_shade core_simd TBB::tbb
  SOURCES render/composition.cc render/fate.cc render/renderer.cc render/stages.cc)

frustum_library(core_reference PUBLIC core_scene PRIVATE core_raster
  SOURCES reference/rasterize.cc reference/render.cc reference/shade.cc)
