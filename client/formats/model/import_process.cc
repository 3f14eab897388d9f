#include "client/formats/model/import_process.h"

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

ImportedModel ImportInHelper(const std::filesystem::path& importer,
                             const std::filesystem::path& path, bool keep_axes) {
  Pipe reply;
  Process helper({.arguments = {importer.empty() ? FindImporter(path) : importer, path,
                                keep_axes ? "keep-axes" : "y-up"},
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
