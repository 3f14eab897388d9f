# One target a folder, each linking only to those above it in this file.

# In position-independent code, GCC would not inline a function that a library could replace.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)

frustum_sanitize_lightly()

frustum_library(core_math SOURCES math/angle.cc math/gamma.cc math/matrix.cc
  PRIVATE Eigen3::Eigen)
# Eigen's vector code fuses and reorders operations differently on each architecture.
target_compile_definitions(core_math PRIVATE EIGEN_DONT_VECTORIZE)

frustum_library(core_viewing PUBLIC core_math
  SOURCES viewing/camera.cc viewing/classical.cc viewing/convention.cc viewing/distortion.cc
    viewing/factors.cc viewing/framing.cc viewing/optics.cc viewing/pose.cc viewing/projection.cc
    viewing/screen.cc viewing/sight.cc viewing/stereo.cc viewing/transform.cc
    viewing/unproject.cc viewing/viewport.cc)

frustum_library(core_scene PUBLIC core_viewing PRIVATE meshoptimizer::meshoptimizer TBB::tbb
  SOURCES scene/back_faces.cc scene/cluster.cc scene/derived_textures.cc scene/environment.cc
    scene/environment_sources.cc scene/radiance_tree.cc scene/homogeneous.cc scene/mesh.cc
    scene/clearance.cc scene/mesh_lists.cc
    scene/octree.cc scene/outline.cc scene/scene.cc scene/texture.cc scene/texture_lookup.cc)

frustum_library(core_clip PUBLIC core_math SOURCES clip/line.cc clip/polygon.cc)

frustum_library(core_pipeline PUBLIC core_scene core_clip
  SOURCES pipeline/albedo_tables.cc pipeline/flow.cc pipeline/hidden_line.cc pipeline/photograph.cc
    pipeline/curved_strokes.cc pipeline/sample_grid.cc pipeline/stroke.cc)

frustum_library(core_reference PUBLIC core_pipeline
  SOURCES reference/physical_inputs.cc reference/physical_lighting.cc reference/point_outputs.cc
    reference/rasterize.cc reference/render.cc reference/shade.cc)

add_library(core_simd INTERFACE)
target_link_libraries(core_simd INTERFACE hwy::hwy)
# The kernels keep vectors in structs, which vectors of unknown size do not allow.
target_compile_definitions(core_simd INTERFACE
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
# Highway compiles NEON with the cryptographic extension on, and GCC then cannot inline a vector's
# constructor into std::array's, which has it off. No kernel uses an instruction of that extension.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
  target_compile_options(core_simd INTERFACE -march=armv8-a+crypto)
endif()
# Highway reads each kernel file again for every instruction set, so none can share a unit.
set_source_files_properties(raster/cluster_setup.cc raster/tile_kernels.cc shade/group_shader.cc
  shade/physical_shader.cc shade/sample_lists.cc shade/sample_sum.cc shade/streaming.cc
  shade/shadow_rays.cc shade/shared_shading.cc visibility/occlusion_rays.cc
  visibility/ray_packet.cc
  raster/point_canvas.cc raster/thin_lines.cc render/instruction_sets.cc
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

frustum_library(core_raster PUBLIC core_pipeline TBB::tbb PRIVATE core_simd
  SOURCES raster/cluster_bins.cc raster/cluster_setup.cc raster/screen_bounds.cc
    raster/point_canvas.cc raster/thin_lines.cc
    raster/stroke_rasterizer.cc raster/tile_kernels.cc raster/tile_rays.cc)

frustum_library(core_visibility PUBLIC core_raster PRIVATE core_simd
  SOURCES visibility/bsp_painter.cc visibility/bsp_planes.cc visibility/bsp_tree.cc
    visibility/bvh.cc visibility/camera_rays.cc visibility/depth_peeler.cc
    visibility/hierarchical_z.cc visibility/in_order.cc visibility/layer_stack.cc
    visibility/overdraw.cc visibility/ray_caster.cc visibility/ray_packet.cc visibility/scene_bvh.cc
    visibility/lens_tracer.cc visibility/occlusion_rays.cc visibility/ray_query.cc
    visibility/z_buffer.cc)

frustum_library(core_shade PUBLIC core_visibility PRIVATE core_simd
  SOURCES shade/group_shader.cc shade/physical_shader.cc shade/point_outputs.cc
    shade/lens_depth.cc shade/exact_barycentrics.cc shade/partial_shadows.cc
    shade/resolve.cc shade/sample_lists.cc shade/sample_sum.cc shade/shadow_rays.cc
    shade/shared_shading.cc shade/streaming.cc shade/surface.cc shade/tile_shader.cc)

frustum_library(core_render PUBLIC core_visibility PRIVATE core_shade core_simd
  SOURCES render/blended_color.cc render/composition.cc render/fate.cc render/instruction_sets.cc
    render/ground_shadow.cc render/objects.cc render/multisampler.cc render/pass.cc
    render/renderer.cc render/scene_trees.cc render/stages.cc render/tile_loop.cc
    render/transparency.cc)

add_subdirectory(grade)
