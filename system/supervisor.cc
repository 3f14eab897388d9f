#include "system/supervisor.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <fstream>
#include <map>
#include <sstream>
#include <system_error>
#include <utility>

#include "system/process.h"

namespace frustum {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kCensusInterval(20);

struct ProcessUsage {
  pid_t pid, parent, session;
  size_t threads;
  uint64_t resident_bytes;
};

// A process's descendants, and those that have left it but not its session.
std::vector<ProcessUsage> FamilyOf(pid_t root) {
  std::multimap<pid_t, ProcessUsage> by_parent;
  std::vector<ProcessUsage> family;
  std::error_code error;
  for (std::filesystem::directory_iterator it("/proc", error), end; it != end;
       it.increment(error)) {
    const pid_t pid = std::atoi(it->path().filename().c_str());
    if (pid == 0) continue;
    std::string line;
    std::getline(std::ifstream(it->path() / "stat"), line, '\0');
    // The fields of proc(5) from the third on, which follow a name that can hold anything.
    std::istringstream after_name(line.substr(std::min(line.rfind(')') + 4, line.size())));
    std::array<double, 25> field{};
    for (size_t i = 4; i < field.size(); ++i) after_name >> field[i];
    const ProcessUsage usage = {pid, static_cast<pid_t>(field[4]), static_cast<pid_t>(field[6]),
                                static_cast<size_t>(field[20]),
                                static_cast<uint64_t>(field[24]) * getpagesize()};
    if (usage.session == root) {
      family.push_back(usage);
    } else {
      by_parent.emplace(usage.parent, usage);
    }
  }
  for (size_t i = 0; i < family.size(); ++i) {
    for (auto [child, last] = by_parent.equal_range(family[i].pid); child != last; ++child)
      family.push_back(child->second);
  }
  return family;
}

uint64_t BytesIn(const std::filesystem::path& folder) {
  constexpr uint64_t kBytesOfEntry = 4096;
  uint64_t bytes = 0;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator
           it(folder, std::filesystem::directory_options::skip_permission_denied, error),
       end;
       it != end; it.increment(error)) {
    struct stat status {};
    if (lstat(it->path().c_str(), &status) == 0) bytes += kBytesOfEntry + status.st_size;
  }
  return bytes;
}

ProcessOptions OptionsFor(const Supervision& supervision, const Pipe& out, const Pipe& err) {
  return {.arguments = supervision.arguments,
          .folder = supervision.folder,
          .input = ProcessOptions::kNowhere,
          .output = out.writer.get(),
          .errors = err.writer.get(),
          .closes_other_descriptors = true,
          .user = supervision.user,
          .own_session = true,
          .dies_with_thread = true};
}

class Supervisor {
 public:
  explicit Supervisor(const Supervision& supervision)
      : limits_(supervision),
        bytes_before_(BytesIn(supervision.folder)),
        process_(OptionsFor(supervision, out_, err_)) {
    out_.writer.Close();
    err_.writer.Close();
  }

  ProgramRun Watch() {
    const Clock::time_point start = Clock::now();
    Clock::time_point next_census = start + kCensusInterval;
    for (bool ended = false; run_.limit == ProgramRun::Limit::kNone && !ended;) {
      ReadOutput(5);
      ended = process_.HasEnded();
      if (Clock::now() - start > std::chrono::duration<double>(limits_.seconds))
        run_.limit = ProgramRun::Limit::kTime;
      if (!ended && Clock::now() < next_census) continue;
      TakeCensus();
      next_census = Clock::now() + kCensusInterval;
    }
    const std::vector<ProcessUsage> family = FamilyOf(process_.pid());
    kill(-process_.pid(), SIGKILL);
    for (const ProcessUsage& process : family) kill(process.pid, SIGKILL);
    run_.status = process_.Wait().ShellStatus();
    while (run_.limit == ProgramRun::Limit::kNone && ReadOutput(0)) {
    }
    return std::move(run_);
  }

 private:
  // Returns whether there was any.
  bool ReadOutput(int wait_millis) {
    std::array<pollfd, 2> waits = {{{out_.reader.get(), POLLIN}, {err_.reader.get(), POLLIN}}};
    if (poll(waits.data(), waits.size(), wait_millis) <= 0) return false;
    if (waits[0].revents != 0) ReadSome(out_.reader, run_.out);
    if (waits[1].revents != 0) ReadSome(err_.reader, run_.err);
    if (run_.out.size() + run_.err.size() > limits_.output_bytes)
      run_.limit = ProgramRun::Limit::kOutput;
    return true;
  }

  // Closes the pipe at its end.
  static void ReadSome(Descriptor& pipe, std::string& text) {
    std::array<char, 1 << 16> buffer;
    const ssize_t count = read(pipe.get(), buffer.data(), buffer.size());
    if (count <= 0) return pipe.Close();
    text.append(buffer.data(), count);
  }

  void TakeCensus() {
    size_t threads = 0;
    uint64_t resident_bytes = 0;
    for (const ProcessUsage& process : FamilyOf(process_.pid())) {
      threads += process.threads;
      resident_bytes += process.resident_bytes;
    }
    if (resident_bytes > limits_.memory_bytes) run_.limit = ProgramRun::Limit::kMemory;
    if (threads > limits_.processes) run_.limit = ProgramRun::Limit::kProcesses;
    if (BytesIn(limits_.folder) >= bytes_before_ + limits_.output_bytes)
      run_.limit = ProgramRun::Limit::kOutput;
  }

  const Supervision& limits_;
  const uint64_t bytes_before_;
  Pipe out_, err_;
  Process process_;
  ProgramRun run_;
};

}  // namespace

ProgramRun Supervise(const Supervision& supervision) { return Supervisor(supervision).Watch(); }

}  // namespace frustum
