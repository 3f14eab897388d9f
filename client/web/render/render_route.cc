#include "client/web/render/render_route.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <fstream>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/utf8.h"
#include "client/formats/files/utf8_locale.h"
#include "client/web/http/spool.h"

namespace frustum::client::web {
namespace {

// Not ListFolder, which leaves out large files and some names.
std::vector<std::filesystem::path> ResultsIn(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (is_regular_file(entry.symlink_status()))
      names.push_back(entry.path().lexically_relative(folder));
  }
  std::ranges::sort(names);
  return names;
}

// Without compression or dates, so that the same files give the same bytes.
Descriptor ZipOf(const std::filesystem::path& folder,
                 const std::vector<std::filesystem::path>& names) {
  const Utf8Locale locale;
  Descriptor zip = OpenUnnamedFile();
  const std::unique_ptr<archive, int (*)(archive*)> writer(archive_write_new(), archive_write_free);
  const auto check = [&](la_ssize_t result) {
    if (result < ARCHIVE_WARN) ServiceFailed("cannot write a zip; is the disk full?");
  };
  check(archive_write_set_format_zip(writer.get()));
  check(archive_write_zip_set_compression_store(writer.get()));
  check(archive_write_open_fd(writer.get(), zip.get()));
  std::vector<char> buffer(1 << 16);
  for (const std::filesystem::path& name : names) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), ValidUtf8(name.native()).c_str());
    archive_entry_set_mode(entry.get(), AE_IFREG | 0644);
    archive_entry_set_size(entry.get(), static_cast<la_int64_t>(file_size(folder / name)));
    check(archive_write_header(writer.get(), entry.get()));
    for (std::ifstream file(folder / name, std::ios::binary);
         file.read(buffer.data(), std::ssize(buffer)).gcount() > 0;)
      check(archive_write_data(writer.get(), buffer.data(), file.gcount()));
  }
  check(archive_write_close(writer.get()));
  return zip;
}

Reply ReplyWithResults(const Job& job, const JobFolder& folder, const JobReport& report) {
  if (WantsOnlyJson(job)) return JsonReply(report.output);
  if (PrintsJson(job)) WriteUploadedFile(folder.Results(), {"frames.json", report.output});
  const std::vector<std::filesystem::path> names = ResultsIn(folder.Results());
  const bool is_one = names.size() == 1;
  const std::string name =
      is_one ? names[0].filename() : std::filesystem::path(report.input).stem() += ".zip";
  Descriptor file = is_one ? Descriptor(open((folder.Results() / names[0]).c_str(),
                                             O_RDONLY | O_CLOEXEC | O_NOFOLLOW))
                           : ZipOf(folder.Results(), names);
  if (file.get() < 0) ServiceFailed("cannot open a result");
  return {.content_type = ContentTypeOf(name),
          .headers = {{"Content-Disposition", AttachmentCalled(name)}},
          .file = std::make_shared<Descriptor>(std::move(file))};
}

// Proxies refuse a reply whose headers are longer than 4 KiB.
void AddWarnings(const std::vector<std::string>& warnings, Reply& reply) {
  constexpr size_t kLongestWarning = 600;
  constexpr size_t kBytesForWarnings = 2400;
  constexpr std::string_view kHeader = "Frustum-Warning";
  size_t bytes = 0;
  for (size_t i = 0; i < warnings.size(); ++i) {
    const std::string text = HeaderText(ValidUtf8(warnings[i].substr(0, kLongestWarning)));
    bytes += kHeader.size() + text.size();
    const bool fits = bytes <= kBytesForWarnings;
    reply.headers.emplace_back(kHeader,
                               fits ? text : fmt::format("and {} more", warnings.size() - i));
    if (!fits) break;
  }
}

}  // namespace

void AddRenderRoute(const ConfinedJobs& jobs, const std::vector<RenderParameter>& parameters,
                    Routes& routes) {
  const auto answer = [&](const Request& request) {
    const Job job = RenderJobOf(request, parameters);
    const JobFolder folder(jobs.scratch(), FilesOf(request));
    const JobReport report = jobs.Run(job, folder, request.is_abandoned);
    Reply reply = ReplyWithResults(job, folder, report);
    AddWarnings(report.warnings, reply);
    return reply;
  };
  routes.Add({"POST", "/v1/render", Lane::kModel, answer, [&](const Request& request) {
                RenderJobOf(request, parameters);
                CheckIsUpload(request);
              }});
}

}  // namespace frustum::client::web
