#include "client/classroom/assignment/starter.h"
#include "client/cli/commands/grading.h"
#include "client/cli/connection/connection.h"
#include "client/cli/terminal.h"

namespace frustum::client {

void RunInit(const CommonFlags& common) {
  const std::filesystem::path folder = common.input;
  WriteStarterAssignment(folder, Connection(common.server).client(), Warn);
  fmt::print(
      "wrote {0}\nHand out scenes/ and expected/ beside it. Then:\n  frustum grade {0} SUBMISSIONS "
      "-o grades\n",
      Printable((folder / "assignment.yaml").lexically_normal().string()));
}

}  // namespace frustum::client
