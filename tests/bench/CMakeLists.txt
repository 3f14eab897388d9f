frustum_executable(frustum-bench
  SOURCES calls.cc cold_frames.cc frames.cc grading.cc harness.cc load.cc main.cc motion.cc product.cc
    product_glb.cc requests.cc scaling.cc scenes.cc visibility.cc
  PRIVATE classroom CLI11::CLI11 server_jobs support_embree support_servers
    support_students)

frustum_executable(llvmpipe-bunny SOURCES llvmpipe_bunny.cc PRIVATE support_mesa)
frustum_executable(hold-calls SOURCES hold_calls.cc PRIVATE support_servers)
add_dependencies(frustum-bench hold-calls llvmpipe-bunny)
