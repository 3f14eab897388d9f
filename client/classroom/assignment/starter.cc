#include "client/classroom/assignment/starter.h"

#include "client/classroom/assignment/assignment.h"
#include "client/formats/files/files.h"
#include "client/formats/files/scratch_folder.h"

namespace frustum::client {
namespace {

// clang-format off
const std::vector<std::pair<const char*, const char*>> kStarterFiles = {
    {"assignment.yaml",
#include "examples/grading/assignment.yaml.inc"
    }, {"scenes/triangles.json",
#include "examples/grading/scenes/triangles.json.inc"
    }, {"scenes/parallel.json",
#include "examples/grading/scenes/parallel.json.inc"
    }, {"scenes/solids.json",
#include "examples/grading/scenes/solids.json.inc"
    }, {"scenes/floor.json",
#include "examples/grading/scenes/floor.json.inc"
    }, {"scenes/wireframe.json",
#include "examples/grading/scenes/wireframe.json.inc"
    }, {"scenes/tiles.ppm",
#include "examples/grading/scenes/tiles.ppm.inc"
    }};
// clang-format on

// The starter's tests of numbers are all of the camera's matrices.
std::string RightMatrix(const ReadyTest& test, Client& client) {
  v1::TransformResponse response;
  test.scene->Check(client.Transform(test.scene->As<v1::TransformRequest>(), response));
  const v1::Matrix4& matrix = test.spec.numbers().stage() == v1::NUMBER_STAGE_VIEW
                                  ? response.view()
                                  : response.projection();
  std::string text;
  for (int i = 0; i < 16; ++i)
    text += fmt::format("{:10.6f}{}", matrix.values(i), i % 4 == 3 ? '\n' : ' ');
  return text;
}

}  // namespace

void WriteStarterAssignment(const std::filesystem::path& folder, Client& client,
                            const WarningSink& warn) {
  namespace fs = std::filesystem;
  std::error_code error;
  for (const char* name : {"assignment.yaml", "scenes", "expected"}) {
    if (fs::exists(folder / name, error))
      BadInput("{}: it is already there; choose another folder", (folder / name).string());
  }
  fs::create_directories(folder, error);
  if (error) BadInput("{}: cannot write: {}", folder.string(), error.message());

  const ScratchFolder staged(folder);
  for (const char* name : {"scenes", "expected"}) fs::create_directory(staged.path() / name);
  for (const auto& [name, text] : kStarterFiles) WriteFile(staged.path() / name, text);
  const Assignment assignment(staged.path() / "assignment.yaml", client, warn);
  for (const ReadyTest& test : assignment.tests()) {
    WriteFile(staged.path() / "expected" / test.File(),
              test.spec.has_numbers() ? RightMatrix(test, client) : test.expected_png);
  }
  for (const char* name : {"scenes", "expected", "assignment.yaml"})
    fs::rename(staged.path() / name, folder / name);
}

}  // namespace frustum::client
