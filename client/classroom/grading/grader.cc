#include "client/classroom/grading/grader.h"

#include <algorithm>
#include <cmath>

#include "client/classroom/grading/scoring.h"
#include "client/classroom/sandbox/program.h"
#include "client/classroom/submissions/number_text.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/utf8.h"
#include "client/formats/html/html.h"
#include "client/formats/scene/served.h"
#include "frustum/contract.h"

namespace frustum::client {
namespace {

// What all of one student's archives may unpack to.
constexpr uint64_t kMostUnpackedBytes = uint64_t{512} << 20;
constexpr size_t kMostUnpackedFiles = 20'000;
// Well within a request.
constexpr size_t kLargestImageFile = size_t{200} << 20;
constexpr size_t kLargestNumberFile = size_t{16} << 20;

void AddConcern(const std::string& concern, v1::StudentResult& student) {
  constexpr int kMostConcerns = 40;
  const std::string text = ValidUtf8(concern);
  if (student.concerns_size() < kMostConcerns && std::ranges::count(student.concerns(), text) == 0)
    student.add_concerns(text);
}

void AddConcerns(const v1::TestResult& test, v1::StudentResult& student) {
  const v1::Comparison& comparison = test.comparison();
  const bool failed = comparison.verdict() == v1::VERDICT_FAIL;
  if (!test.message().empty()) AddConcern(test.message(), student);
  if (comparison.lossy())
    AddConcern(test.file() + " has lossy compression, and was judged loosely.", student);
  if (failed && comparison.blank()) {
    AddConcern(test.file() + " is blank.", student);
  } else if (failed && comparison.explanations().empty() && !comparison.wrong_size()) {
    AddConcern(fmt::format("No known mistake explains the test \"{}\".", test.name()), student);
  }
}

}  // namespace

std::set<std::string> WantedFiles(const Assignment& assignment) {
  std::set<std::string> names;
  for (const ReadyTest& test : assignment.tests()) names.insert(test.File());
  return names;
}

Grader::Grader(const Assignment& assignment, Client& client, const Sandbox* sandbox,
               std::filesystem::path scratch)
    : assignment_(assignment),
      client_(client),
      sandbox_(sandbox),
      scratch_(std::move(scratch)),
      wanted_(WantedFiles(assignment)) {}

std::string Grader::FingerprintOf(const Student& student) const {
  std::string all =
      fmt::format("{} {:?} {} {} {} {}", assignment_.fingerprint(), student.name, student.canvas_id,
                  student.moodle_id, student.late, student.concerns.size());
  for (const ListedFile& file : student.files) {
    all += fmt::format("\n{:?} {} ", file.name, file.trouble);
    try {
      if (file.trouble.empty()) all += AssetName(ReadFile(file.path));
    } catch (const Failure&) {
      all += "unreadable";
    }
  }
  return AssetName(all);
}

GradedStudent Grader::Grade(const Student& student) const {
  GradedStudent graded;
  v1::StudentResult& result = graded.result;
  result.set_format_version(1);
  result.set_student(student.name);
  result.set_key(student.key);
  result.set_canvas_id(student.canvas_id);
  result.set_moodle_id(student.moodle_id);
  result.set_late(student.late);
  for (const std::string& concern : student.concerns) AddConcern(concern, result);

  const ScratchFolder unpacked(scratch_);
  Unpacker unpacker(unpacked.path(), kMostUnpackedBytes, kMostUnpackedFiles);
  const std::vector<ListedFile> files = OpenArchives(student.files, unpacker);
  for (const ListedFile& file : files) {
    if (!file.trouble.empty()) AddConcern(fmt::format("{} {}.", file.name, file.trouble), result);
  }
  std::optional<StudentProgram> program;
  if (sandbox_ != nullptr)
    result.set_build_output(
        program.emplace(assignment_, *sandbox_, files, scratch_).build_output());

  for (const ReadyTest& test : assignment_.tests()) {
    v1::TestResult& out = *result.add_tests();
    std::string printed;
    Judge(test,
          test.spec.run().empty() ? FindAndRead(test.File(), files, wanted_)
                                  : program->Run(test, printed),
          out, graded.pictures.emplace_back());
    if (out.comparison().verdict() != v1::VERDICT_PASS) out.set_program_output(printed);
    AddConcerns(out, result);
  }
  Score(assignment_.spec(), result);
  return graded;
}

void Grader::Judge(const ReadyTest& test, FoundFile file, v1::TestResult& result,
                   TestPictures& pictures) const {
  constexpr size_t kLargestDifferenceKept = 60'000;
  result.set_name(test.spec.name());
  result.set_max_score(test.spec.points());
  result.set_visibility(test.spec.visibility());
  result.set_file(file.name = ValidUtf8(file.name));
  result.set_problem(file.problem);
  result.set_message(ValidUtf8(file.message));
  pictures.expected = test.expected_png;
  if (file.problem != v1::PROBLEM_UNSPECIFIED) return;
  try {
    if (file.bytes.size() > (test.spec.has_numbers() ? kLargestNumberFile : kLargestImageFile))
      BadInput("{}: it is far too large", file.name);
    *result.mutable_comparison() = test.spec.has_numbers()
                                       ? JudgeNumbers(test, std::move(file))
                                       : JudgePicture(test, std::move(file), pictures);
  } catch (const Failure& failure) {
    if (!failure.IsBadInput()) throw;
    result.set_problem(v1::PROBLEM_CORRUPT);
    result.set_message(ValidUtf8(fmt::format("The file is corrupt. {}", failure.what())));
  }
  if (result.comparison().wrong_size()) {
    result.set_problem(v1::PROBLEM_WRONG_SIZE);
    result.set_message(fmt::format("{} has the wrong size. {}", result.file(),
                                   result.comparison().observations(0)));
  }
  if (!pictures.difference.empty() && pictures.difference.size() <= kLargestDifferenceKept)
    result.set_difference_uri(PngUri(pictures.difference));
}

v1::Comparison Grader::JudgeNumbers(const ReadyTest& test, FoundFile file) const {
  auto request = test.Ask<v1::CompareNumbersRequest>();
  *request.add_sets() =
      PickStage(ReadNumbers(std::move(file.bytes), file.name), test.WantedNumbers(), file.name)[0];
  v1::CompareNumbersResponse response;
  const Status status = client_.CompareNumbers(request, response);
  if (status.field.starts_with("sets")) BadInput("{}: {}", file.name, status.message);
  CheckServed(status);
  // JSON, in which results are kept, has no infinity.
  const v1::NumberDifference& first = response.comparison().first_difference();
  const auto finite = [](const auto& list) {
    return std::ranges::all_of(list, [](double value) { return std::isfinite(value); });
  };
  if (!finite(first.expected()) || !finite(first.actual()))
    response.mutable_comparison()->clear_first_difference();
  return response.comparison();
}

v1::Comparison Grader::JudgePicture(const ReadyTest& test, FoundFile file,
                                    TestPictures& pictures) const {
  auto request = test.Ask<v1::CompareImageRequest>();
  request.mutable_submission()->set_data(std::move(file.bytes));
  request.set_with_pictures(true);
  v1::CompareImageResponse response;
  const Status status = client_.CompareImage(request, response);
  if (status.field.starts_with("submission"))
    BadInput("{}{}", file.name, status.message.substr(status.field.size()));
  CheckServed(status);
  pictures.submitted = std::move(*response.mutable_submitted()->mutable_data());
  pictures.difference = std::move(*response.mutable_difference()->mutable_data());
  return response.comparison();
}

}  // namespace frustum::client
