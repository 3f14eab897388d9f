// Draws one triangle through a running frustumd:  triangle 127.0.0.1:50051 triangle.png
#include <frustum/client.h>

#include <fstream>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: triangle SERVER OUTPUT.png\n";
    return 2;
  }
  frustum::Client client(argv[1]);

  frustum::v1::Mesh mesh;
  for (const int value : {-1, -1, 0, 1, -1, 0, 0, 1, 0}) mesh.add_positions(value);
  for (const int value : {1, 0, 0, 0, 1, 0, 0, 0, 1}) mesh.add_colors(value);

  // With no camera the scene is framed, and with no outputs the picture comes as PNG.
  frustum::v1::RenderRequest request;
  request.mutable_scene()->add_nodes()->set_mesh_asset(client.AddMesh(mesh));

  frustum::v1::RenderResponse response;
  if (const frustum::Status status = client.Render(request, response); !status.ok()) {
    std::cerr << status.message << '\n';
    return 1;
  }
  std::ofstream file(argv[2], std::ios::binary);
  file << response.frame().color().data() << std::flush;
  return file ? 0 : 1;
}
