#include "client/web/uploads/walls.h"

#include <gtest/gtest.h>
#include <sys/socket.h>

#include <future>

#include "client/classroom/sandbox/landlock.h"
#include "client/formats/files/files.h"
#include "client/formats/files/scratch_folder.h"

namespace frustum::client::web {
namespace {

// What the calling thread can still do.
std::string FreedomsIn(const std::filesystem::path& folder) {
  const auto opens = [&](const char* name, int flags) {
    return Descriptor(open((folder / name).c_str(), flags, 0600)).get() >= 0;
  };
  std::string freedoms;
  if (opens("inside/file", O_RDONLY) && opens("inside/new", O_CREAT | O_WRONLY))
    freedoms += " inside";
  if (opens("secret", O_RDONLY)) freedoms += " reads";
  if (opens("new", O_CREAT | O_WRONLY)) freedoms += " writes";
  if (symlink("../secret", (folder / "inside/link").c_str()) == 0) freedoms += " links";
  if (Descriptor(socket(AF_INET, SOCK_STREAM, 0)).get() >= 0) freedoms += " sockets";
  return freedoms;
}

[[noreturn]] void ConfineAndTell(const std::filesystem::path& folder) {
  std::promise<void> confined;
  auto earlier_thread = std::async(std::launch::async, [&] {
    confined.get_future().wait();
    return FreedomsIn(folder);
  });
  ConfineThisProcess({folder / "inside"});
  confined.set_value();
  std::fprintf(stderr, "this:%s; earlier:%s.", FreedomsIn(folder).c_str(),
               earlier_thread.get().c_str());
  _exit(0);
}

TEST(WallsDeathTest, HoldAlsoAThreadThatWasThereBefore) {
  if (LandlockVersion() == 0) GTEST_SKIP() << "this kernel has no Landlock";
  const ScratchFolder folder;
  std::filesystem::create_directory(folder.path() / "inside");
  WriteFile(folder.path() / "inside/file", "");
  WriteFile(folder.path() / "secret", "");
  EXPECT_EXIT(ConfineAndTell(folder.path()), testing::ExitedWithCode(0),
              "this: inside; earlier: inside\\.");
}

}  // namespace
}  // namespace frustum::client::web
