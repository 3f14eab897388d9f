# FRUSTUM_SANITIZE=address also turns on UBSan and, with Clang, builds the fuzzers.

set(FRUSTUM_SANITIZE "" CACHE STRING "address, thread, or nothing")

# For a folder that is all arithmetic in inner loops. UBSan's checks of pointers take the address of
# every vector and matrix, and keep their operators from being inlined, which makes such code many
# times slower to compile and to run. ASan still checks each access, and UBSan the arithmetic.
function(frustum_sanitize_lightly)
  if(FRUSTUM_SANITIZE STREQUAL "address")
    add_compile_options(-O2 -fno-sanitize=null,alignment,object-size,vptr,pointer-overflow)
  endif()
endfunction()

if(NOT FRUSTUM_SANITIZE)
  return()
endif()

add_compile_definitions(FRUSTUM_SANITIZED)
add_compile_options(-g1 -fno-omit-frame-pointer)
if(FRUSTUM_SANITIZE STREQUAL "address")
  set(flags -fsanitize=address,undefined -fno-sanitize-recover=all)
  # RapidJSON adds a size to a null pointer, to find that a new stack has no room.
  if(TARGET PkgConfig::RAPIDJSON)
    target_compile_options(PkgConfig::RAPIDJSON INTERFACE -fno-sanitize=pointer-overflow)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    set(FRUSTUM_FUZZERS ON)
    add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
  endif()
else()
  set(flags -fsanitize=thread)
  # ThreadSanitizer cannot see how oneTBB's library orders work, so plain threads stand in for it.
  include_directories(BEFORE ${PROJECT_SOURCE_DIR}/tests/support/plain_threads)
endif()
add_compile_options(${flags})
add_link_options(${flags})
