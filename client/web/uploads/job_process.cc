#include "client/web/uploads/job_process.h"

#include <sys/resource.h>

#include <csignal>

#include "client/formats/files/failure.h"
#include "client/web/uploads/archives.h"
#include "client/web/uploads/input_choice.h"
#include "client/web/uploads/walls.h"
#include "system/memory_cap.h"

namespace frustum::client::web {
namespace {

// Nothing of the process is worth the time that destroying it would take.
[[noreturn]] void EndJob(JobStatus status, const std::string& message = {}) {
  if (!message.empty()) fmt::print(stderr, "{}\n", Printable(message));
  std::fflush(stdout);
  _exit(static_cast<int>(status));
}

// The supervisor looks only now and then, and sees no file that has no name yet.
void LimitFiles(uint64_t most_bytes) {
  const rlimit none = {0, 0};
  const rlimit size = {most_bytes + (1 << 20), most_bytes + (1 << 20)};
  // A core dump would keep the upload.
  setrlimit(RLIMIT_CORE, &none);
  setrlimit(RLIMIT_FSIZE, &size);
  std::signal(SIGXFSZ, SIG_IGN);
}

void PrepareOrEnd(const Job& job, const JobCommand& command) {
  try {
    command.prepare(job);
  } catch (const Failure& failure) {
    if (failure.IsBadInput()) throw;
    EndJob(JobStatus::kUnreachable, failure.what());
  }
}

void DoJob(const std::vector<std::string>& arguments, const JobCommand& command) {
  constexpr int kFirstFlag = 5;
  // It counts memory that is reserved and never touched, such as the stacks of threads.
  constexpr uint64_t kReservedBytes = uint64_t{1} << 30;
  if (arguments.size() < kFirstFlag) BadInput("{} is for frustum serve's own use", kJobArgument);
  const Job job = {arguments[0], arguments[1], {arguments.begin() + kFirstFlag, arguments.end()}};
  const uint64_t most_bytes = std::stoull(arguments[3]);
  const MemoryCap cap(std::stoull(arguments[4]) + kReservedBytes);
  LimitFiles(most_bytes);
  if (job.command != "unpack") PrepareOrEnd(job, command);

  // Both are set already, so no other thread can see the environment move.
  if (std::getenv("FRUSTUM_TOKEN") != nullptr) setenv("FRUSTUM_TOKEN", "", 1);
  setenv("FRUSTUM_ONLY_LOCAL_FILES", "1", 1);
  if (arguments[2] != "open") ConfineThisProcess({".", kResultFolder});

  if (job.command == "unpack") return UnpackAndList(most_bytes);
  UnpackInPlace(most_bytes);
  std::vector<std::string> taken;
  for (const std::string& flag : job.flags) taken.push_back(flag.substr(flag.find('=') + 1));
  const std::string input = ChooseInput(".", job.input, taken);
  fmt::print("{}\n", input);
  command.run(input);
}

}  // namespace

void CheckSizeOfPictures(uint64_t pixels, int frames) {
  if (pixels > kMostPixelsInFrame)
    throw HttpError(413,
                    fmt::format("the picture has {} pixels, and may have {}; give a smaller --size",
                                pixels, kMostPixelsInFrame));
  if (frames > kMostFramesInRequest || pixels * frames > kMostPixelsInRequest)
    throw HttpError(413, fmt::format("{} frames are too many: a request may have {}, with {} "
                                     "pixels in all; see --turntable, --cameras, --fps and --size",
                                     frames, kMostFramesInRequest, kMostPixelsInRequest));
}

void RunJobProcess(const std::vector<std::string>& arguments, const JobCommand& command) {
  try {
    DoJob(arguments, command);
  } catch (const HttpError& error) {
    EndJob(error.status == 413      ? JobStatus::kTooLarge
           : error.status >= 500    ? JobStatus::kServiceFailed
           : error.field == "input" ? JobStatus::kInputUnclear
                                    : JobStatus::kBadInput,
           error.what());
  } catch (const Failure& failure) {
    EndJob(failure.IsBadInput() ? JobStatus::kBadInput : JobStatus::kServiceFailed, failure.what());
  } catch (const std::bad_alloc&) {
    EndJob(JobStatus::kTooLarge, "reading it takes more memory than one request may");
  } catch (const std::exception& error) {
    EndJob(JobStatus::kServiceFailed, error.what());
  }
  EndJob(JobStatus::kDone);
}

}  // namespace frustum::client::web
