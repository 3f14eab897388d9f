#include "client/web/uploads/confined_jobs.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <thread>

#include "client/classroom/sandbox/landlock.h"
#include "client/formats/files/failure.h"
#include "system/supervisor.h"

namespace frustum::client::web {
namespace {

namespace fs = std::filesystem;

constexpr const char* kResultsTooLarge = "the results are too large; ask for less";

uint64_t BytesBelow(const fs::path& folder) {
  uint64_t bytes = 0;
  std::error_code error;
  for (fs::recursive_directory_iterator it(folder, error), end; !error && it != end;
       it.increment(error)) {
    std::error_code gone;
    if (const uintmax_t size = it->file_size(gone); !gone) bytes += size;
  }
  return bytes;
}

// Where a message names a flag that was given as --NAME=VALUE, or starts with its file.
size_t FindFlag(const std::string& given, const std::string& message) {
  const std::string flag = given.substr(0, given.find('='));
  std::string value = given.substr(std::min(flag.size() + 1, given.size()));
  if (value.starts_with(kResultFolder)) value.erase(0, kResultFolder.size());
  if (message.starts_with(value + ":") || (flag == "--output" && message.starts_with("-o ")))
    return 0;
  const size_t start = message.find(flag);
  if (start == std::string::npos) return start;
  const char next = message[start + flag.size()];
  return absl::ascii_isalnum(next) || next == '-' ? std::string::npos : start;
}

// The first of the job's flags that a message names is at fault, or else the files are.
HttpError ErrorOfJob(int status, std::string message, const Job& job) {
  // The caller has chosen only the extension of a name that the command has made up.
  for (const std::string& folder : job.folders) {
    if (message.starts_with(folder + "/{name}")) message.replace(0, message.find('.'), "--format ");
  }
  const auto place = [&](const std::string& flag) { return FindFlag(flag, message); };
  const auto first = std::ranges::min_element(job.flags, {}, place);
  if (first == job.flags.end() || place(*first) == std::string::npos)
    return {status, message, "file"};
  return {status, message, first->substr(2, first->find('=') - 2)};
}

// The command line takes a failure to write for its user's to mend.
void CheckNotOfWriting(const std::string& message) {
  const auto says = [&](int error) {
    return message.ends_with("cannot write: " + std::generic_category().message(error));
  };
  if (says(EFBIG)) throw HttpError(413, kResultsTooLarge, "file");
  if (says(ENOSPC) || says(EDQUOT)) ServiceFailed("{}", message);
}

void CheckLimits(const ProgramRun& run, const Limits& limits) {
  using enum ProgramRun::Limit;
  if (run.limit == kTime)
    throw HttpError(
        422, fmt::format("the work takes more than the {} s that one request may", limits.seconds),
        "file");
  if (run.limit == kMemory || run.limit == kProcesses)
    throw HttpError(422,
                    fmt::format("reading it takes more than the {} MiB of memory that one "
                                "request may",
                                limits.memory_mib),
                    "file");
  if (run.limit == kOutput) throw HttpError(413, kResultsTooLarge, "file");
  if (run.limit == kStarved) throw HttpError(503, "the server is too busy; try again later");
}

JobReport ReportOf(const ProgramRun& run, const Job& job) {
  constexpr std::string_view kWarning = "warning: ";
  JobReport report;
  std::string message;
  const std::string errors = absl::StrReplaceAll(run.err, {{std::string(kResultFolder), ""}});
  for (const absl::string_view piece : absl::StrSplit(errors, '\n', absl::SkipEmpty())) {
    const std::string line(piece);
    if (line.starts_with(kWarning)) {
      report.warnings.push_back(line.substr(kWarning.size()));
    } else {
      message = line;
    }
  }
  switch (static_cast<JobStatus>(run.status)) {
    case JobStatus::kDone: {
      const size_t first_line = std::min(run.out.find('\n'), run.out.size());
      report.input = run.out.substr(0, first_line);
      report.output = run.out.substr(std::min(first_line + 1, run.out.size()));
      return report;
    }
    case JobStatus::kBadInput:
      CheckNotOfWriting(message);
      throw ErrorOfJob(400, message, job);
    case JobStatus::kTooLarge:
      throw ErrorOfJob(413, message, job);
    case JobStatus::kInputUnclear:
      throw HttpError(400, message, "input");
    case JobStatus::kServiceFailed:
      // This one says how much was too much, and nothing of where the service is.
      if (message.starts_with("the server has no room")) throw HttpError(503, message, "file");
      [[fallthrough]];
    case JobStatus::kUnreachable:
      ServiceFailed("{}", message);
  }
  constexpr int kFirstSignal = 128;
  if (run.status <= kFirstSignal)
    ServiceFailed("the reader of uploads has ended with {}: {}", run.status, message);
  throw HttpError(400, "the upload is damaged in a way that its reader cannot get past", "file");
}

}  // namespace

JobFolder::JobFolder(const fs::path& parent, const std::vector<UploadedFile>& files) try
    : folder_(parent) {
  fs::create_directory(Uploads());
  fs::create_directory(Results());
  for (const UploadedFile& file : files) WriteUploadedFile(Uploads(), file);
} catch (const Failure& failure) {
  // A full disk is no fault of the caller's, and the message has a path.
  ServiceFailed("{}", failure.what());
}

ConfinedJobs::ConfinedJobs(fs::path scratch, std::vector<std::string> environment,
                           const Limits& limits, bool confined)
    : scratch_(std::move(scratch)),
      environment_(std::move(environment)),
      limits_(limits),
      confined_(confined) {
  for (const char* name : {"PATH", "LD_LIBRARY_PATH", "SSL_CERT_FILE", "SSL_CERT_DIR",
                           "GRPC_DEFAULT_SSL_ROOTS_FILE_PATH", "TSAN_OPTIONS"}) {
    if (const char* value = std::getenv(name))
      environment_.push_back(fmt::format("{}={}", name, value));
  }
  // The job turns this on, once it has read its own keys and certificates.
  environment_.emplace_back("FRUSTUM_ONLY_LOCAL_FILES=0");
#ifdef FRUSTUM_SANITIZED
  // Looking for leaks takes ptrace.
  environment_.emplace_back("ASAN_OPTIONS=detect_leaks=0");
#endif
}

JobReport ConfinedJobs::Run(const Job& job, const JobFolder& folder,
                            const std::function<bool()>& is_abandoned) const {
  constexpr std::chrono::seconds kPatienceWithService(10);
  constexpr size_t kMostThreads = 512;
  if (confined_ && LandlockVersion() == 0)
    throw HttpError(501,
                    "this server reads no models, scenes or archives, since its kernel has no "
                    "Landlock to confine their readers");
  for (const std::string& name : job.folders) fs::create_directory(folder.Results() / name);
  const uint64_t most_bytes = kUnpackedUploads * limits_.upload_mib << 20;
  const uint64_t memory_bytes = static_cast<uint64_t>(limits_.memory_mib) << 20;
  Supervision supervision = {
      .process = {.arguments = {"/proc/self/exe", std::string(kJobArgument), job.command, job.input,
                                confined_ ? "confined" : "open", std::to_string(most_bytes),
                                std::to_string(memory_bytes)},
                  .environment = environment_,
                  .folder = folder.Uploads()},
      .seconds = 1.0 * limits_.seconds,
      .memory_bytes = memory_bytes,
      // The job itself refuses archives that unpack to more than `most_bytes`, and says which.
      .output_bytes = most_bytes + (1 << 20),
      .threads = kMostThreads,
      // The supervisor asks this many times a second, and kills the job if it throws.
      .bytes_on_disk = [&] {
        if (is_abandoned && is_abandoned()) throw HttpError(503, "the request was given up");
        return BytesBelow(folder.Results());
      }};
  std::ranges::copy(job.flags, std::back_inserter(supervision.process.arguments));

  const auto give_up = std::chrono::steady_clock::now() + kPatienceWithService;
  ProgramRun run = Supervise(supervision);
  while (run.status == static_cast<int>(JobStatus::kUnreachable) &&
         std::chrono::steady_clock::now() < give_up) {
    std::this_thread::sleep_for(std::chrono::milliseconds(250));
    run = Supervise(supervision);
  }
  CheckLimits(run, limits_);
  return ReportOf(run, job);
}

}  // namespace frustum::client::web
