#include <fmt/format.h>

#include <map>
#include <set>

#include "client/cli/commands/grading.h"
#include "client/cli/connection/connection.h"
#include "client/cli/failure.h"
#include "client/cli/grade/assignment.h"

namespace frustum::cli {
namespace {

// For each mistake that a test reveals, the others that look the same there.
using Revelations = std::map<std::string, std::set<std::string>>;

Revelations RevealedBy(const ReadyTest& test, Client& client) {
  if (!test.scene) {
    Warn(fmt::format("the test \"{}\" has a reference picture and no scene, so it is not checked",
                     test.spec.name()));
    return {};
  }
  auto request = test.Ask<v1::CheckTestRequest>();
  if (test.spec.has_numbers()) *request.mutable_numbers() = test.WantedNumbers();
  v1::CheckTestResponse response;
  test.scene->Check(client.CheckTest(request, response));
  Revelations revealed;
  for (const v1::RevealedMistake& entry : response.revealed())
    revealed[entry.mistake()].insert(entry.looks_like().begin(), entry.looks_like().end());
  return revealed;
}

// Whether every test that a student with mistake `a` fails could as well be failed by `b`.
bool MayPassFor(const std::string& a, const std::string& b, const std::vector<Revelations>& tests) {
  return std::ranges::all_of(
      tests, [&](const Revelations& test) { return !test.contains(a) || test.at(a).contains(b); });
}

const char* AdviceFor(const v1::Mistake& mistake) {
  static const std::vector<std::pair<std::string_view, const char*>> kAdvice = {
      {"aspect_", "use a perspective by angle, with an image whose sides are not whole multiples"},
      {"fov_horizontal", "use a perspective by angle, with an image that is not square"},
      {"ortho_", "use an orthographic volume that is off-centre"},
      {"frustum_offset", "use a frustum that is off-centre"},
      {"wrong_depth", "let a triangle cross the near plane, or test the projection's numbers"},
      {"edges_", "let an edge that two triangles share run exactly through pixel centres"},
      {"one_octant", "add a wireframe with lines in every direction"},
      {"normals_", "light a coarse, smooth mesh that is stretched unevenly"},
      {"texture_", "add a texture whose top and bottom differ"},
      {"model", "give a node a rotation and a translation"},
      {"view", "tilt a look_at camera that is away from the origin and off the axes"},
      {"projection", "use a perspective by angle"},
      {"clip", "let a triangle with vertex colours reach behind the eye"},
      {"depth", "let filled triangles overlap, and draw the nearer one first"},
      {"colour", "add a receding triangle with vertex colours in middle tones"}};
  for (const auto& [start, advice] : kAdvice) {
    if (mistake.id().starts_with(start) || mistake.stage() == start) return advice;
  }
  return "add filled triangles that wind both ways, in a picture that is not symmetric";
}

std::string QuotedList(const std::vector<std::string>& ids) {
  return ids.empty() ? "[]" : fmt::format("[\"{}\"]", fmt::join(ids, "\",\""));
}

}  // namespace

void RunCheck(const CommonFlags& common) {
  Connection connection(common.server);
  const Assignment assignment(common.input, connection.client());
  std::vector<Revelations> tests;
  for (const ReadyTest& test : assignment.tests())
    tests.push_back(RevealedBy(test, connection.client()));

  std::vector<std::string> revealed;
  std::vector<std::string> hidden;
  std::string advice;
  for (const v1::Mistake& mistake : assignment.catalogue()) {
    const bool shows = std::ranges::any_of(
        tests, [&](const Revelations& test) { return test.contains(mistake.id()); });
    (shows ? revealed : hidden).push_back(mistake.id());
    if (!shows) advice += fmt::format("  {:31} {}\n", mistake.id(), AdviceFor(mistake));
  }
  std::vector<std::string> pairs;
  std::string pairs_in_words;
  for (auto a = revealed.begin(); a != revealed.end(); ++a) {
    for (auto b = a + 1; b != revealed.end(); ++b) {
      if (!MayPassFor(*a, *b, tests) && !MayPassFor(*b, *a, tests)) continue;
      pairs.push_back(QuotedList({*a, *b}));
      pairs_in_words += fmt::format("  {} and {}\n", *a, *b);
    }
  }
  if (common.json) {
    fmt::print("{{\"revealed\":{},\"hidden\":{},\"alike\":[{}]}}\n", QuotedList(revealed),
               QuotedList(hidden), fmt::join(pairs, ","));
    return;
  }
  fmt::print("The tests reveal {} of the {} mistakes.\n", revealed.size(),
             assignment.catalogue().size());
  if (!hidden.empty())
    fmt::print("\nA student with one of these would pass. To reveal it:\n{}", advice);
  if (!pairs.empty()) fmt::print("\nThese cannot be told apart:\n{}", pairs_in_words);
}

}  // namespace frustum::cli
