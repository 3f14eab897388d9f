include(GoogleTest)
find_package(GTest REQUIRED)
find_package(embree 3 REQUIRED)
find_package(glm REQUIRED)
pkg_check_modules(OSMESA REQUIRED IMPORTED_TARGET osmesa)

add_subdirectory(support)
add_subdirectory(bench)
add_subdirectory(browser)
add_subdirectory(fuzz)
add_subdirectory(python)
add_subdirectory(serve)

# Sanitizers make a test several times slower.
set(seconds_per_test 600)
if(FRUSTUM_SANITIZE)
  set(seconds_per_test 2400)
endif()

# frustum_tests(folder libraries...): one program of all the tests in a folder.
function(frustum_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cc)
  frustum_executable(${folder}_tests SOURCES ${sources} PRIVATE GTest::gmock_main ${ARGN})
  # The code under test is optimised. The tests themselves only need to compile quickly.
  target_compile_options(${folder}_tests PRIVATE -O0)
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST PROPERTIES
    TIMEOUT ${seconds_per_test})
endfunction()

frustum_tests(core core_reference core_render core_shade core_simd glm::glm support_embree
  support_scenes core_grade_diagnose)
frustum_tests(server core_simd frustum_client server_rpc support_programs support_students TBB::tbb)
frustum_tests(credentials frustum_credentials)
frustum_tests(system support_programs system_allowance system_process)
frustum_tests(client cli draco::draco formats_gltf meshoptimizer::meshoptimizer
  support_servers ZLIB::ZLIB)
frustum_tests(fuzz core_math fuzz_targets)
frustum_tests(end_to_end classroom core_render support_servers)

add_test(NAME Core.FoldersIncludeOnlyWhatTheyBuildOn
  COMMAND ${CMAKE_COMMAND} -DCORE=${PROJECT_SOURCE_DIR}/core
    -P ${CMAKE_CURRENT_SOURCE_DIR}/core/include_directions_test.cmake)

add_test(NAME Python.ExampleSchemasAndImageFiles
  COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/python_test.py ${PROJECT_BINARY_DIR})

add_test(NAME Releases.SavedFilesAndFlagsStillWork
  COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/releases/release_test.py ${PROJECT_BINARY_DIR})

# A program that is not instrumented cannot link a library that is.
if(NOT FRUSTUM_SANITIZE)
  add_test(NAME Package.OutsideProjectLinksTheClientOfTheDebianPackage
    COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DEXAMPLE=${PROJECT_SOURCE_DIR}/examples/cpp
      -P ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/package_test.cmake)
  add_test(NAME Package.FetchContentNeedsOnlyGrpcAndProtobuf
    COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DSOURCE=${PROJECT_SOURCE_DIR}
      -P ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/fetch_content_test.cmake)
endif()
