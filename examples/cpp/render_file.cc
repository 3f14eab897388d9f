// Draws a scene file or a model through a running frustumd:
//   render_file 127.0.0.1:50051 model.glb model.png
#include <frustum/formats.h>

#include <fstream>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: render_file SERVER SCENE OUTPUT.png\n";
    return 2;
  }
  frustum::Client client(argv[1]);
  frustum::SceneFile scene;
  frustum::v1::RenderResponse response;

  frustum::Status status = scene.Load(argv[2], client);
  for (const std::string& warning : scene.warnings()) std::cerr << warning << '\n';
  // With no outputs, the picture comes as PNG.
  scene.request().clear_outputs();
  if (status.ok()) status = scene.Locate(client.Render(scene.request(), response));
  if (!status.ok()) {
    std::cerr << status.message << '\n';
    return 1;
  }
  std::ofstream file(argv[3], std::ios::binary);
  file << response.frame().color().data() << std::flush;
  return file ? 0 : 1;
}
