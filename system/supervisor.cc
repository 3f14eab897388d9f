#include "system/supervisor.h"

#include <poll.h>

#include <algorithm>
#include <chrono>
#include <csignal>

#include "system/census.h"
#include "system/interrupt.h"

namespace frustum {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kCensusInterval(20);
// On a machine that is busier than this, no time that is measured means much.
constexpr double kMostSlowdown = 20;

ProcessOptions Watched(ProcessOptions options, const Pipe& out, const Pipe& err) {
  options.input = ProcessOptions::kNowhere;
  options.output = out.writer.get();
  options.errors = err.writer.get();
  options.closes_other_descriptors = options.own_session = options.dies_with_thread = true;
  return options;
}

class Supervisor {
 public:
  explicit Supervisor(const Supervision& supervision)
      : limits_(supervision),
        bytes_before_(supervision.bytes_on_disk()),
        process_(Watched(supervision.process, out_, err_)),
        on_interrupt_(process_.pid()) {
    out_.writer.Close();
    err_.writer.Close();
  }

  ProgramRun Watch() {
    for (bool ended = false; run_.limit == ProgramRun::Limit::kNone && !ended;) {
      ReadOutput(5);
      ended = process_.HasEnded();
      if (ended || Clock::now() >= last_census_ + kCensusInterval) CheckLimits(ended);
    }
    const Census census = TakeCensus(process_.pid());
    kill(-process_.pid(), SIGKILL);
    for (const pid_t pid : census.processes) kill(pid, SIGKILL);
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

  void CheckLimits(bool ended) {
    using enum ProgramRun::Limit;
    const Census census = TakeCensus(process_.pid());
    const Clock::time_point now = Clock::now();
    const double interval =
        std::chrono::duration<double>(now - std::exchange(last_census_, now)).count();
    (census.runnable ? runnable_seconds_ : idle_seconds_) += interval;
    processor_seconds_ = std::max(processor_seconds_, census.processor_seconds);
    if (!ended &&
        idle_seconds_ + runnable_seconds_ > kMostSlowdown * std::max(limits_.seconds, 1.0))
      run_.limit = kStarved;
    if (!ended && idle_seconds_ + std::min(runnable_seconds_, processor_seconds_) > limits_.seconds)
      run_.limit = kTime;
    if (census.resident_bytes > limits_.memory_bytes &&
        ProportionalBytes(census, limits_.process.user) > limits_.memory_bytes)
      run_.limit = kMemory;
    if (census.threads > limits_.threads) run_.limit = kProcesses;
    if (limits_.bytes_on_disk() >= bytes_before_ + limits_.output_bytes) run_.limit = kOutput;
  }

  const Supervision& limits_;
  const uint64_t bytes_before_;
  Pipe out_, err_;
  Process process_;
  const InterruptCleanup on_interrupt_;
  Clock::time_point last_census_ = Clock::now();
  double idle_seconds_ = 0, runnable_seconds_ = 0, processor_seconds_ = 0;
  ProgramRun run_;
};

}  // namespace

ProgramRun Supervise(const Supervision& supervision) { return Supervisor(supervision).Watch(); }

}  // namespace frustum
