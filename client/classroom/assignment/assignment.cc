#include "client/classroom/assignment/assignment.h"

#include <algorithm>
#include <cmath>

#include "client/classroom/sandbox/sandbox.h"
#include "client/classroom/submissions/file_list.h"
#include "client/classroom/submissions/file_search.h"
#include "client/formats/document/message_reader.h"
#include "client/formats/document/spelling.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/utf8.h"
#include "client/formats/scene/served.h"
#include "frustum/contract.h"

namespace frustum::client {
namespace {

bool IsAmount(double value) { return value >= 0 && value <= 1e9; }

bool IsVisible(const v1::Test& test) {
  return test.visibility() == v1::TEST_VISIBILITY_UNSPECIFIED ||
         test.visibility() == v1::TEST_VISIBILITY_VISIBLE;
}

// `scene` and `reference` are one oneof in the contract, so a reference beside a scene has another
// field.
Value WithReferencesBesideScenesRenamed(Value document) {
  for (Value& tests : document.items) {
    if (tests.key != "tests") continue;
    for (Value& test : tests.items) {
      const auto reference = std::ranges::find(test.items, "reference", &Value::key);
      if (reference != test.items.end() &&
          std::ranges::count(test.items, "scene", &Value::key) != 0)
        reference->key = "colors_from";
    }
  }
  return document;
}

v1::ProgramLimits WithDefaults(const v1::ProgramLimits& given) {
  v1::ProgramLimits limits;
  limits.set_seconds(20);
  limits.set_build_seconds(120);
  limits.set_memory_mib(static_cast<uint32_t>(std::min<uint64_t>(2048, MemoryForPrograms() >> 20)));
  limits.set_processes(128);
  limits.set_output_mib(128);
  limits.MergeFrom(given);
  return limits;
}

}  // namespace

v1::NumberSet ReadyTest::WantedNumbers() const {
  v1::NumberSet set;
  set.set_stage(spec.numbers().stage());
  if (spec.numbers().has_node()) set.set_node(spec.numbers().node());
  return set;
}

Assignment::Assignment(const std::filesystem::path& path, Client& client, WarningSink warn, Use use)
    : path_(path),
      warn_(std::move(warn)),
      document_(WithReferencesBesideScenesRenamed(ReadDocument(path))) {
  ReadMessage(document_, path, {}, spec_);
  v1::ListMistakesResponse list;
  CheckServed(client.ListMistakes({}, list));
  catalogue_.assign(list.mistakes().begin(), list.mistakes().end());
  CheckSettings();
  CheckDeductions();

  std::string everything = FRUSTUM_VERSION + ReadFile(path);
  for (int i = 0; i < spec_.tests_size(); ++i) {
    const v1::Test& given = spec_.tests(i);
    if (use == Use::kSelfCheck && !IsVisible(given)) continue;
    AddTest(fmt::format("tests[{}]", i), use == Use::kSelfCheck ? WithoutProgram(given) : given,
            client);
    if (use == Use::kSelfCheck) tests_.back().spec.clear_run();
    const ReadyTest& test = tests_.back();
    everything += AssetName(test.Ask<v1::CompareImageRequest>().SerializeAsString());
    for (const std::filesystem::path& file : test.given_files)
      everything += AssetName(ReadFile(file));
  }
  if (tests_.empty()) Refuse("tests", "has no visible test, so students have nothing to check");
  FindHandouts(use);
  for (const std::string& hash : handouts_) everything += hash;
  fingerprint_ = AssetName(everything);
}

bool IsEncodedByFrustum(std::string_view file) {
  using namespace std::string_view_literals;
  // Frustum's encoder gives the two bytes of the zlib header a chunk of their own.
  return file.substr(0, 256).find("\0\0\0\2IDAT"sv) != std::string_view::npos;
}

// A right picture has the very bytes of the instructor's own if one library wrote both, which is
// usual in a course. So only pictures that Frustum wrote count, and files of numbers.
void Assignment::FindHandouts(Use use) {
  for (const ListedFile& file : ListFolder(path_.parent_path() / "expected")) {
    if (file.path.empty() || ExtensionOf(file.name) == ".npy") continue;
    if (use == Use::kSelfCheck && std::ranges::count(tests_, file.name, &ReadyTest::File) == 0)
      continue;
    const std::string bytes = ReadFile(file.path);
    if (!HasImageExtension(file.name) || IsEncodedByFrustum(bytes))
      handouts_.insert(AssetName(bytes));
  }
}

// A program may give every test's result the same name, or print it. Such a file is named after its
// test instead.
v1::Test Assignment::WithoutProgram(v1::Test test) const {
  const auto file_of = [](const v1::Test& of) {
    return of.has_numbers() ? of.numbers().file() : of.image();
  };
  const std::string file = file_of(test);
  const auto has_that_file = [&](const v1::Test& other) {
    return IsVisible(other) && file_of(other) == file;
  };
  const bool runs = !(spec_.run() + test.run()).empty();
  if (!runs || (!file.empty() && std::ranges::count_if(spec_.tests(), has_that_file) == 1))
    return test;
  if (test.name().empty()) test.set_name(file.empty() ? "standard output" : file);
  std::string name = test.name();
  std::ranges::replace(name, '/', '_');
  const std::string extension = !file.empty()        ? ExtensionOf(file)
                                : test.has_numbers() ? ".txt"
                                                     : ".png";
  if (ExtensionOf(name) != extension) name += extension;
  test.has_numbers() ? test.mutable_numbers()->set_file(name) : test.set_image(name);
  return test;
}

bool Assignment::RunsPrograms() const {
  return std::ranges::any_of(tests_,
                             [](const ReadyTest& test) { return !test.spec.run().empty(); });
}

void Assignment::Refuse(const std::string& field, const std::string& reason) const {
  BadInput("{}:{}: {} {}", path_.string(), LineOf(document_, field), field, reason);
}

void Assignment::CheckSettings() {
  if (spec_.has_format_version() && spec_.format_version() != 1)
    Refuse("format_version", "is not 1; this file needs a later Frustum");
  if (spec_.tests().empty()) Refuse("tests", "is empty; give at least one");
  if (spec_.title().empty()) spec_.set_title(ValidUtf8(path_.stem().string()));
  if (!IsAmount(spec_.unexplained_credit()) || spec_.unexplained_credit() > 1)
    Refuse("unexplained_credit", "must be from 0 to 1");
  const v1::ProgramLimits& limits = *spec_.mutable_limits() = WithDefaults(spec_.limits());
  if (!IsAmount(limits.seconds() + limits.build_seconds()) ||
      std::min<double>({limits.seconds(), limits.build_seconds(), 1.0 * limits.memory_mib(),
                        1.0 * limits.processes(), 1.0 * limits.output_mib()}) <= 0) {
    Refuse("limits", "must all be above 0");
  }
  if (!spec_.build().empty() && spec_.run().empty() &&
      std::ranges::all_of(spec_.tests(), [](const v1::Test& test) { return test.run().empty(); })) {
    Refuse("build", "needs a run command too");
  }
  for (const std::string& folder : spec_.read_only_paths()) {
    if (!folder.starts_with('/') || !std::filesystem::exists(folder))
      Refuse("read_only_paths", Quoted(folder) + " is not an absolute path that exists");
  }
}

void Assignment::CheckDeductions() const {
  std::vector<std::string> ids(catalogue_.size());
  std::ranges::transform(catalogue_, ids.begin(), &v1::Mistake::id);
  for (const auto& entry : spec_.deductions()) {
    if (std::ranges::count(ids, entry.first) == 0)
      Refuse("deductions." + entry.first, "is not a mistake; " + Suggest(entry.first, ids));
    if (!IsAmount(entry.second))
      Refuse("deductions." + entry.first, "must be a number of points that is not negative");
  }
  if (!IsAmount(spec_.default_deduction()))
    Refuse("default_deduction", "must be a number of points that is not negative");
}

void Assignment::AddTest(const std::string& field, const v1::Test& given, Client& client) {
  ReadyTest& test = tests_.emplace_back();
  test.convention = spec_.convention();
  test.spec.set_points(1);
  test.spec.set_run(spec_.run());
  test.spec.set_visibility(v1::TEST_VISIBILITY_VISIBLE);
  *test.spec.mutable_tolerances() = spec_.tolerances();
  if (given.standard_output() && !given.has_numbers()) test.spec.set_image("standard output");
  test.spec.MergeFrom(given);
  if (test.spec.standard_output() && test.spec.has_numbers() && test.File().empty())
    test.spec.mutable_numbers()->set_file("standard output");
  if (test.spec.name().empty()) test.spec.set_name(test.File());
  CheckTest(field, test.spec);
  if (test.File().empty() || !StaysInside(test.File())) {
    Refuse(field, "needs the name of a file in the student's folder, as image or as numbers.file");
  }
  FindGivenFiles(field, test);
  if (test.spec.has_scene()) {
    test.scene.emplace(test.scene_file, client, warn_);
    std::ranges::copy(test.scene->FilesRead(), std::back_inserter(test.given_files));
    for (const auto& [asset, origin] : test.scene->assets().origins()) assets_.insert(asset);
  }
  if (!test.ReferenceFile().empty())
    test.reference = ReadFile(path_.parent_path() / test.ReferenceFile());
  TryOnServer(field, given.has_tolerances(), test, client);
}

void Assignment::CheckTest(const std::string& field, const v1::Test& test) const {
  if (test.answer_case() == v1::Test::ANSWER_NOT_SET) Refuse(field, "needs a scene or a reference");
  if (!test.colors_from().empty() && !test.has_scene())
    Refuse(field + ".colors_from", "needs a scene");
  if (test.has_numbers() && (!test.has_scene() || !test.colors_from().empty()))
    Refuse(field + ".numbers", "needs a scene, and not a reference picture");
  if (test.has_numbers() && test.numbers().stage() == v1::NUMBER_STAGE_UNSPECIFIED)
    Refuse(field + ".numbers", "needs a stage");
  if (!IsAmount(test.points())) Refuse(field + ".points", "must not be negative");
  if (test.standard_output() && test.run().empty())
    Refuse(field + ".standard_output", "needs a run command");
  if (test.input().empty() &&
      (test.run().find("{input}") != std::string::npos ||
       (!test.has_scene() && test.run().find("{scene}") != std::string::npos))) {
    Refuse(field, "needs an input for its run command");
  }
  if (std::ranges::count_if(
          tests_, [&](const ReadyTest& other) { return other.spec.name() == test.name(); }) > 1) {
    Refuse(field + ".name", Quoted(test.name()) + " is also an earlier test's; give each its own");
  }
}

void Assignment::FindGivenFiles(const std::string& field, ReadyTest& test) const {
  const auto find = [&](const char* key, const std::string& name) {
    std::filesystem::path file = path_.parent_path() / name;
    try {
      CheckReadable(file);
    } catch (const Failure& failure) {
      Refuse(field + "." + key, failure.what());
    }
    return file;
  };
  if (!test.ReferenceFile().empty()) find("reference", test.ReferenceFile());
  if (test.spec.has_scene()) test.scene_file = find("scene", test.spec.scene());
  if (!test.spec.input().empty())
    test.given_files.push_back(test.input_file = find("input", test.spec.input()));
  for (const std::string& name : test.spec.files()) test.given_files.push_back(find("files", name));
}

// Judges the right answer, so that whatever the server will refuse is the instructor's to mend now.
void Assignment::TryOnServer(const std::string& field, bool has_own_tolerances, ReadyTest& test,
                             Client& client) const {
  Status status;
  if (test.spec.has_numbers()) {
    auto request = test.Ask<v1::CompareNumbersRequest>();
    *request.add_sets() = test.WantedNumbers();
    v1::CompareNumbersResponse response;
    status = client.CompareNumbers(request, response);
  } else {
    auto request = test.Ask<v1::CompareImageRequest>();
    request.mutable_submission()->set_data(test.reference);
    if (test.ReferenceFile().empty() && test.scene) {
      v1::RenderResponse picture;
      test.scene->Check(client.Render(test.scene->As<v1::RenderRequest>(), picture));
      *request.mutable_submission() = picture.frame().color();
    }
    request.set_with_pictures(true);
    v1::CompareImageResponse response;
    status = client.CompareImage(request, response);
    test.expected_png = response.submitted().data();
  }
  if (status.field.starts_with("tolerances")) {
    BadInput("{}:{}: {}", path_.string(),
             LineOf(document_, (has_own_tolerances ? field + "." : "") + status.field),
             status.message);
  }
  if (status.field.starts_with("sets") || status.field.starts_with("reference"))
    Refuse(field, "is refused: " + status.message);
  test.scene ? test.scene->Check(status) : CheckServed(status);
}

}  // namespace frustum::client
