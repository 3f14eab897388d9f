#include "client/formats/model/import_process.h"

#include <charconv>
#include <cmath>
#include <csignal>

#include "client/formats/files/failure.h"
#include "client/formats/files/input_guard.h"
#include "system/process.h"

namespace frustum::client {
namespace {

std::filesystem::path FindImporter(const std::filesystem::path& model) {
  constexpr const char* kName = "frustum-import";
  if (std::filesystem::path beside = BesideThisProgram(kName); std::filesystem::exists(beside))
    return beside;
  if (std::optional<std::filesystem::path> found = FindInPath(kName)) return *found;
  ServiceFailed("{}: this format is read by {}, which is neither beside this program nor in PATH",
                model.string(), kName);
}

}  // namespace

std::optional<ModelOptions> OptionsOfHelper(const std::vector<std::string>& arguments) {
  if (arguments.size() != 5) return std::nullopt;
  ModelOptions options = {
      .animation = arguments[2], .variant = arguments[3], .scene = arguments[4]};
  if (!arguments[0].empty()) options.up = arguments[0][0];
  if (const std::string& time = arguments[1]; !time.empty())
    std::from_chars(time.data(), time.data() + time.size(), options.time.emplace());
  return options;
}

ImportedModel ImportInHelper(const std::filesystem::path& path, const ModelOptions& options) {
  if (!std::isfinite(options.time.value_or(0)))
    BadInput("{}: the time ({}) must be a number of seconds", path.string(), *options.time);
  Pipe reply;
  Process helper({.arguments = {options.importer.empty() ? FindImporter(path) : options.importer,
                                path, options.up ? std::string(1, *options.up) : "",
                                options.time ? fmt::format("{}", *options.time) : "",
                                options.animation, options.variant, options.scene},
                  .output = reply.writer.get(),
                  .errors = ProcessOptions::kNowhere,
                  .dies_with_thread = true});
  reply.writer.Close();
  ImportedModel model;
  const bool parsed = model.ParseFromFileDescriptor(reply.reader.get());
  reply.reader.Close();

  const ProcessEnd end = helper.Wait();
  if (end.signal == SIGALRM) model.set_error("it is damaged: reading it does not end");
  if (model.error().empty() && (end.ShellStatus() != 0 || !parsed))
    model.set_error("it is damaged in a way that its reader cannot get past");
  if (!model.error().empty())
    BadInput("{}: cannot read the model: {}", path.string(), model.error().substr(0, 400));
  for (const std::string& file : model.files_read()) InputGuard::NoteRead(file);
  return model;
}

}  // namespace frustum::client
