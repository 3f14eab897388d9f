// llvmpipe-bunny SCENE IMAGE: the peer of a cold `frustum render`. It reads the bunny and a scene
// for it, draws that with llvmpipe, and writes the picture with libpng.
#include <cstdio>
#include <fstream>

#include "client/formats/files/files.h"
#include "tests/support/mesa.h"
#include "tests/support/shapes.h"

int main(int argc, char** argv) {
  namespace test = frustum::test;
  if (argc != 3) return 2;
  try {
    frustum::v1::RenderRequest request = test::FromYaml(frustum::client::ReadFile(argv[1]));
    *request.mutable_scene()->mutable_nodes(0)->mutable_mesh() = test::Bunny();
    return std::ofstream(argv[2]) << test::EncodeWithLibpng(test::RenderWithMesa(request)) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "llvmpipe-bunny: %s\n", error.what());
    return 1;
  }
}
