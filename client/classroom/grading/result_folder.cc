#include "client/classroom/grading/result_folder.h"

#include <array>

#include "client/classroom/report/class_page.h"
#include "client/classroom/report/gradebook.h"
#include "client/classroom/report/platforms.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/document/message_reader.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/input_guard.h"

namespace frustum::client {
namespace {

constexpr std::array kSubfolders = {"results", "students", "gradescope", "prairielearn", "autolab"};

template <class Saved>
Saved ReadSaved(const std::filesystem::path& path) {
  Saved saved;
  ReadMessage(ReadDocument(path), path, {}, saved);
  if (saved.format_version() != 1)
    BadInput("{}: its format_version is not 1; it needs a later Frustum", path.string());
  return saved;
}

}  // namespace

void ResultFolder::CheckApartFrom(const std::filesystem::path& submissions) const {
  const auto is_theirs = [&](const char* subfolder) {
    std::error_code absent;
    return std::filesystem::equivalent(path_ / subfolder, submissions, absent);
  };
  if (is_theirs(".") || std::ranges::any_of(kSubfolders, is_theirs))
    BadInput("{}: results would be written among the submissions; choose another folder",
             path_.string());
}

void ResultFolder::Create() const {
  for (const char* folder : kSubfolders) {
    std::error_code error;
    std::filesystem::create_directories(path_ / folder, error);
    if (error) BadInput("{}: cannot write: {}", path_.string(), error.message());
  }
}

std::optional<v1::StudentResult> ResultFolder::FindStudent(const std::string& key) const {
  // An earlier run's results are there to be replaced.
  const InputGuard::Pause pause;
  try {
    CheckReadable(path_ / "students" / (key + ".html"));
    auto student = ReadSaved<v1::StudentResult>(path_ / "results" / (key + ".json"));
    if (student.key() == key && key.find('/') == std::string::npos) return student;
  } catch (const Failure&) {
    return std::nullopt;
  }
  return std::nullopt;
}

std::string ResultFolder::ReadPage(const std::string& key) const {
  return ReadFile(path_ / "students" / (key + ".html"));
}

void ResultFolder::WriteStudent(const v1::StudentResult& student, const std::string& page) const {
  const std::string json = student.key() + ".json";
  CheckWritable(path_ / "results" / json);
  std::filesystem::remove(path_ / "results" / json);
  WriteFile(path_ / "students" / (student.key() + ".html"), page);
  WriteFile(path_ / "gradescope" / json, ForGradescope(student));
  WriteFile(path_ / "prairielearn" / json, ForPrairieLearn(student));
  WriteFile(path_ / "autolab" / (student.key() + ".txt"), ForAutolab(student));
  WriteFile(path_ / "results" / json, ToJson(student) + "\n");
}

v1::ClassResults ResultFolder::ReadClass() const {
  return ReadSaved<v1::ClassResults>(path_ / "class.json");
}

void ResultFolder::WriteClass(const v1::ClassResults& run,
                              const std::vector<v1::StudentResult>& students) const {
  WriteFile(path_ / "grades.csv", GradesCsv(students));
  WriteFile(path_ / "junit.xml", ForJunit(run.title(), students));
  WriteFile(path_ / "index.html", ClassPage(run, students));
  if (std::ranges::any_of(students,
                          [](const v1::StudentResult& s) { return !s.canvas_id().empty(); })) {
    WriteFile(path_ / "canvas.csv", NewCanvasSheet(run.title(), students));
  }
  WriteFile(path_ / "class.json", ToJson(run) + "\n");
}

}  // namespace frustum::client
