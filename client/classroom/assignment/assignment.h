#pragma once

#include <filesystem>
#include <list>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "client/formats/scene/scene_input.h"
#include "frustum/contract.h"
#include "frustum/v1/assignment.pb.h"

namespace frustum::client {

// A test with its defaults filled in and its files read.
struct ReadyTest {
  // The name of what the student hands in.
  const std::string& File() const {
    return spec.has_numbers() ? spec.numbers().file() : spec.image();
  }

  // The name of the instructor's picture, or nothing.
  const std::string& ReferenceFile() const {
    return spec.has_reference() ? spec.reference() : spec.colors_from();
  }

  // Any of the grading service's requests, without the submission.
  template <class Request>
  Request Ask() const {
    Request request = scene ? scene->As<Request>() : Request();
    *request.mutable_tolerances() = spec.tolerances();
    if constexpr (requires { request.convention(); }) {
      if (spec.has_numbers()) request.set_convention(convention);
    }
    if constexpr (requires { request.reference(); }) {
      if (!reference.empty()) request.mutable_reference()->set_data(reference);
    }
    return request;
  }

  // The stage and the node of a test of numbers.
  v1::NumberSet WantedNumbers() const;

  v1::Test spec;
  v1::Convention convention;
  std::optional<SceneInput> scene;
  std::string reference;     // The instructor's image file, if the test has one.
  std::string expected_png;  // Of a test of a picture.
  // What a program is given: the files for {scene} and {input}, and all that it may read.
  std::filesystem::path scene_file, input_file;
  std::vector<std::filesystem::path> given_files;
};

// Whether a file is a PNG from Frustum's encoder, whoever drew its pixels.
bool IsEncodedByFrustum(std::string_view file);

// An assignment file, checked against the server. Throws a Failure that names the line at fault.
class Assignment {
 public:
  enum class Use {
    kGrading,
    // It has only the visible tests, and the files of the others are never opened, so no answer can
    // depend on them. It runs no programs: a student hands in what theirs has written.
    kSelfCheck,
  };

  Assignment(const std::filesystem::path& path, Client& client, WarningSink warn,
             Use use = Use::kGrading);

  const v1::Assignment& spec() const { return spec_; }
  const std::list<ReadyTest>& tests() const { return tests_; }
  const std::vector<v1::Mistake>& catalogue() const { return catalogue_; }
  const std::filesystem::path& path() const { return path_; }
  bool RunsPrograms() const;
  // The names of those that its scenes have added to the client.
  const std::set<std::string>& Assets() const { return assets_; }

  // Whether these are the bytes of a handout in expected/.
  bool IsHandout(const std::string& bytes) const {
    return !bytes.empty() && handouts_.contains(AssetName(bytes));
  }

  // Changes whenever a grade could.
  const std::string& fingerprint() const { return fingerprint_; }

 private:
  [[noreturn]] void Refuse(const std::string& field, const std::string& reason) const;
  void CheckSettings();
  void FindHandouts(Use use);
  v1::Test WithoutProgram(v1::Test test) const;
  void CheckDeductions() const;
  void AddTest(const std::string& field, const v1::Test& given, Client& client);
  void CheckTest(const std::string& field, const v1::Test& test) const;
  void FindGivenFiles(const std::string& field, ReadyTest& test) const;
  void TryOnServer(const std::string& field, bool has_own_tolerances, ReadyTest& test,
                   Client& client) const;

  const std::filesystem::path path_;
  const WarningSink warn_;
  const Value document_;
  v1::Assignment spec_;
  std::list<ReadyTest> tests_;
  std::vector<v1::Mistake> catalogue_;
  std::set<std::string> handouts_;  // Their hashes.
  std::set<std::string> assets_;
  std::string fingerprint_;
};

}  // namespace frustum::client
