#include "client/classroom/grading/grader.h"

#include <absl/strings/str_replace.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "client/classroom/grading/scoring.h"
#include "client/classroom/report/feedback.h"
#include "client/classroom/sandbox/program.h"
#include "client/classroom/submissions/number_text.h"
#include "client/formats/document/enum_names.h"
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

// The one failure that ends a whole run.
struct NoServerLeft : Failure {
  explicit NoServerLeft(const Status& status)
      : Failure(Cause::kService, DescribeServerFailure(status)) {}
};

void AddConcern(const std::string& concern, v1::StudentResult& student) {
  constexpr int kMostConcerns = 40;
  const std::string text = ValidUtf8(concern);
  if (student.concerns_size() < kMostConcerns && std::ranges::count(student.concerns(), text) == 0)
    student.add_concerns(text);
}

std::string CopyMessage(const std::string& name) {
  return fmt::format("{} is a copy of the handout, or was drawn by Frustum.", name);
}

// A PNG file less the chunks before its pixels, which may name a colour space or not.
std::string_view FromFirstPixels(std::string_view png) {
  return png.substr(std::min(png.find("IDAT"), png.size()));
}

// Whether a picture that is missing may have been handed in under another name.
bool MayBeMisnamed(const Student& student, const v1::StudentResult& result) {
  const auto is_spare = [&](const ListedFile& file) {
    return (HasImageExtension(file.name) || IsArchive(file.name)) &&
           std::ranges::count(result.tests(), file.name, &v1::TestResult::file) == 0;
  };
  return std::ranges::any_of(student.files, is_spare) ||
         std::ranges::count(result.tests(), v1::PROBLEM_MISSING, &v1::TestResult::problem) ==
             result.tests_size();
}

// Only what a person has to decide: whether the right file was judged, and a large loss with no
// known cause.
void AddConcerns(const v1::TestResult& test, v1::StudentResult& student) {
  constexpr double kShareOfAllPointsWorthALook = 0.1;
  const v1::Comparison& comparison = test.comparison();
  if (!test.message().empty()) AddConcern(test.message(), student);
  if (comparison.verdict() != v1::VERDICT_FAIL || comparison.blank() || comparison.wrong_size())
    return;
  if (comparison.lossy())
    AddConcern(test.file() + " has lossy compression, which may be why it fails.", student);
  if (comparison.explanations().empty() &&
      test.max_score() - test.score() >= kShareOfAllPointsWorthALook * student.max_score())
    AddConcern(fmt::format("No known mistake explains the test \"{}\".", test.name()), student);
}

std::string KindOf(const v1::TestResult& test) {
  const v1::Comparison& comparison = test.comparison();
  if (Passed(test)) return {};
  if (test.problem() != v1::PROBLEM_UNSPECIFIED)
    return absl::StrReplaceAll(ShortNameOf(test.problem()), {{"_", " "}});
  if (comparison.blank()) return "blank";
  if (!comparison.explanations().empty())
    return (comparison.explanations(0).partial() ? "mostly " : "") +
           NamesOf(comparison.explanations(0));
  return fmt::format("unexplained, {:.0f}% right", std::floor(100 * comparison.score()));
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
      wanted_(WantedFiles(assignment)),
      cross_examiner_(assignment, client) {}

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

GradedStudent Grader::Grade(const Student& student,
                            const std::function<void()>& before_test) const {
  GradedStudent graded;
  v1::StudentResult& result = graded.result;
  result.set_format_version(1);
  result.set_student(student.name);
  result.set_key(student.key);
  result.set_canvas_id(student.canvas_id);
  result.set_moodle_id(student.moodle_id);
  result.set_late(student.late);
  for (const std::string& concern : student.concerns) AddConcern(concern, result);

  try {
    GradeTests(student, before_test, graded);
    cross_examiner_.RuleOut(result);
  } catch (const NoServerLeft&) {
    throw;
  } catch (const std::exception& error) {
    // If it failed after the last test, none of the diagnoses is final.
    if (std::cmp_equal(result.tests_size(), assignment_.tests().size())) {
      result.clear_tests();
      graded.pictures.clear();
    }
    for (auto test = std::next(assignment_.tests().begin(), result.tests_size());
         test != assignment_.tests().end(); ++test)
      Judge(*test, NotGraded(error.what()), *result.add_tests(), graded.pictures.emplace_back());
  }
  Score(assignment_.spec(), result);
  const bool may_be_misnamed = MayBeMisnamed(student, result);
  auto ready = assignment_.tests().begin();
  for (v1::TestResult& test : *result.mutable_tests()) {
    const std::string wanted = (ready++)->File();
    const bool only_missing =
        HasImageExtension(wanted) && test.message() == wanted + " is missing.";
    if (may_be_misnamed || !only_missing) AddConcerns(test, result);
    test.set_kind(KindOf(test));
  }
  return graded;
}

void Grader::GradeTests(const Student& student, const std::function<void()>& before_test,
                        GradedStudent& graded) const {
  v1::StudentResult& result = graded.result;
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

  // A simple scene has only one right picture. So a file with the bytes of Frustum's own is suspect
  // only if no other picture shows that the student's files merely went through the same encoder.
  std::vector<int> twins;
  bool converts_with_frustum = false;
  for (const ReadyTest& test : assignment_.tests()) {
    before_test();
    std::string printed;
    FoundFile file = test.spec.run().empty() ? FindAndRead(test.File(), files, wanted_)
                                             : program->Run(test, printed);
    if (file.message.empty() && assignment_.IsHandout(file.bytes)) {
      file.message = CopyMessage(file.name);
    } else if (IsEncodedByFrustum(file.bytes)) {
      const bool is_twin = FromFirstPixels(file.bytes) == FromFirstPixels(test.expected_png);
      if (is_twin) twins.push_back(result.tests_size());
      converts_with_frustum |= !is_twin;
    }
    v1::TestResult judged;
    TestPictures pictures;
    Judge(test, std::move(file), judged, pictures);
    if (!Passed(judged)) judged.set_program_output(printed);
    *result.add_tests() = std::move(judged);
    graded.pictures.push_back(std::move(pictures));
  }
  if (converts_with_frustum) return;
  for (const int index : twins) {
    v1::TestResult& twin = *result.mutable_tests(index);
    if (twin.message().empty()) twin.set_message(CopyMessage(twin.file()));
  }
}

void Grader::Judge(const ReadyTest& test, FoundFile file, v1::TestResult& result,
                   TestPictures& pictures) const {
  constexpr size_t kLargestDifferenceKept = 60'000;
  file.name = ValidUtf8(file.name);
  pictures.expected = test.expected_png;
  try {
    if (const size_t most = test.spec.has_numbers() ? kLargestNumberFile : kLargestImageFile;
        file.bytes.size() > most)
      ServiceFailed("it is larger than {} MiB", most >> 20);
    if (file.problem == v1::PROBLEM_UNSPECIFIED)
      *result.mutable_comparison() =
          test.spec.has_numbers() ? JudgeNumbers(test, file) : JudgePicture(test, file, pictures);
  } catch (const NoServerLeft&) {
    throw;
  } catch (const Failure& failure) {
    const std::string corrupt = fmt::format("The file is corrupt. {}{}{}", failure.what(),
                                            file.message.empty() ? "" : ". ", file.message);
    file.problem = failure.IsBadInput() ? v1::PROBLEM_CORRUPT : v1::PROBLEM_NOT_GRADED;
    file.message =
        failure.IsBadInput() ? corrupt : NotGraded(file.name + ": " + failure.what()).message;
  }
  if (result.comparison().wrong_size()) {
    file.problem = v1::PROBLEM_WRONG_SIZE;
    file.message =
        fmt::format("{} has the wrong size. {}", file.name, result.comparison().observations(0));
  }
  result.set_name(test.spec.name());
  result.set_max_score(test.spec.points());
  result.set_visibility(test.spec.visibility());
  result.set_file(file.name);
  result.set_problem(file.problem);
  result.set_message(ValidUtf8(file.message));
  if (!pictures.thumbnail.empty()) result.set_thumbnail_uri(PngUri(pictures.thumbnail));
  if (!pictures.difference.empty() && pictures.difference.size() <= kLargestDifferenceKept)
    result.set_difference_uri(PngUri(pictures.difference));
}

Status Grader::Insist(const std::function<Status()>& call) const {
  Status status = call();
  if (status.code == grpc::INTERNAL) status = call();
  const bool shut_out =
      status.code == grpc::UNAUTHENTICATED ||
      (status.code == grpc::UNAVAILABLE && !client_.CheckHealth({std::chrono::seconds(5)}).ok());
  if (shut_out) throw NoServerLeft(status);
  return status;
}

v1::Comparison Grader::JudgeNumbers(const ReadyTest& test, const FoundFile& file) const {
  auto request = test.Ask<v1::CompareNumbersRequest>();
  *request.add_sets() =
      PickStage(ReadNumbers(file.bytes, file.name), test.WantedNumbers(), file.name)[0];
  v1::CompareNumbersResponse response;
  const Status status = Insist([&] { return client_.CompareNumbers(request, response); });
  if (status.code == grpc::INVALID_ARGUMENT && status.field.starts_with("sets"))
    BadInput("{}: {}", file.name, status.message);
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

v1::Comparison Grader::JudgePicture(const ReadyTest& test, const FoundFile& file,
                                    TestPictures& pictures) const {
  auto request = test.Ask<v1::CompareImageRequest>();
  request.mutable_submission()->set_data(file.bytes);
  request.set_with_pictures(true);
  v1::CompareImageResponse response;
  const Status status = Insist([&] { return client_.CompareImage(request, response); });
  if (status.code == grpc::INVALID_ARGUMENT && status.field.starts_with("submission"))
    BadInput("{}{}", file.name, status.message.substr(status.field.size()));
  CheckServed(status);
  pictures.thumbnail = response.thumbnail().data();
  pictures.submitted = std::move(*response.mutable_submitted()->mutable_data());
  pictures.difference = std::move(*response.mutable_difference()->mutable_data());
  return response.comparison();
}

}  // namespace frustum::client
