#include "client/cli/model/import_process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "client/cli/failure.h"

namespace frustum::cli {

ImportedModel ImportInHelper(const std::filesystem::path& path, bool keep_axes) {
  std::array<std::string, 3> words = {
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("frustum-import"), path,
      keep_axes ? "keep-axes" : "y-up"};
  const std::array<char*, 4> argv = {words[0].data(), words[1].data(), words[2].data(), nullptr};
  std::array<int, 2> pipe_ends{};
  if (pipe2(pipe_ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, pipe_ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t pid = 0;
  const int error = posix_spawn(&pid, argv[0], &files, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  close(pipe_ends[1]);

  ImportedModel model;
  const bool parsed = model.ParseFromFileDescriptor(pipe_ends[0]);
  close(pipe_ends[0]);
  if (error != 0)
    throw std::system_error(error, std::generic_category(), "cannot start " + words[0]);
  int status = 0;
  waitpid(pid, &status, 0);
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
    model.set_error("it is damaged: reading it does not end");
  if (model.error().empty() && (status != 0 || !parsed))
    model.set_error("it is damaged in a way that its reader cannot get past");
  if (!model.error().empty())
    BadInput("{}: cannot read the model: {}", path.string(), model.error().substr(0, 400));
  return model;
}

}  // namespace frustum::cli
