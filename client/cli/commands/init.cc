#include "client/cli/commands/grading.h"
#include "client/cli/connection/connection.h"
#include "client/cli/failure.h"
#include "client/cli/files.h"
#include "client/cli/grade/assignment.h"
#include "client/cli/scratch_folder.h"

namespace frustum::cli {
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

void RunInit(const CommonFlags& common) {
  namespace fs = std::filesystem;
  const fs::path folder = common.input;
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
  Connection connection(common.server);
  const Assignment assignment(staged.path() / "assignment.yaml", connection.client());
  for (const ReadyTest& test : assignment.tests()) {
    WriteFile(staged.path() / "expected" / test.File(),
              test.spec.has_numbers() ? RightMatrix(test, connection.client()) : test.expected_png);
  }
  for (const char* name : {"scenes", "expected", "assignment.yaml"})
    fs::rename(staged.path() / name, folder / name);
  fmt::print(
      "wrote {0}\nHand out scenes/ and expected/ beside it. Then:\n  frustum grade {0} SUBMISSIONS "
      "-o grades\n",
      Printable((folder / "assignment.yaml").lexically_normal().string()));
}

}  // namespace frustum::cli
