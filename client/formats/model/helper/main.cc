// frustum-import: reads one model file through Assimp, for frustum. A damaged file can crash
// Assimp, hang it or make it take any amount of memory, so it has this process to itself.
#include <unistd.h>

#include <cstdio>

#include "client/formats/model/helper/assimp_scene.h"

int main(int argc, char** argv) {
  namespace client = frustum::client;
  if (argc != 3) {
    std::fputs("frustum-import is started by frustum, and is of no use by itself\n", stderr);
    return 2;
  }
  // Some of Assimp's readers print.
  const int output = dup(STDOUT_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  client::ImportedModel model;
  try {
    model =
        client::ImportWithAssimp(argv[1], /*keep_axes=*/std::string_view(argv[2]) == "keep-axes");
  } catch (const std::bad_alloc&) {
    model.set_error("it asks for far more memory than a file of its size can need");
  } catch (const std::exception& error) {
    model.set_error(error.what());
  }
  return model.SerializeToFileDescriptor(output) ? 0 : 1;
}
