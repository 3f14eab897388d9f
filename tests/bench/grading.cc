// How well submissions are judged, and how long a class takes.
#include <fmt/format.h>
#include <atomic>

#include "client/formats/document/json_writer.h"
#include "system/parallel.h"
#include "tests/bench/harness.h"
#include "tests/support/diagnosis_trials.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

std::vector<std::string> CatalogueOf(Client& client) {
  v1::ListMistakesResponse list;
  Require(client.ListMistakes({}, list));
  std::vector<std::string> ids;
  for (const v1::Mistake& mistake : list.mistakes()) ids.push_back(mistake.id());
  return ids;
}

}  // namespace

void BenchDiagnosis(const BenchSettings& settings) {
  BenchService service(settings.threads, {});
  DiagnosisTrials trials(
      [&](const v1::CompareImageRequest& request) {
        v1::CompareImageResponse response;
        Require(service.client().CompareImage(request, response));
        return response.comparison();
      },
      CatalogueOf(service.client()));
  for (int i = 0; i < settings.exercises; ++i) trials.TryScene(1000 * settings.seed + i);

  const std::vector<std::pair<const char*, const Tally*>> rows = {
      {"right pictures that pass", &trials.right_passes},
      {"visibly wrong pictures that fail", &trials.wrong_fails},
      {"single mistakes named", &trials.named[1]},
      {"pairs named", &trials.named[2]},
      {"triples named", &trials.named[3]},
      {"other errors left undiagnosed", &trials.others_undiagnosed}};
  for (const auto& [label, tally] : rows) {
    for (const std::string& miss : tally->misses) fmt::print("not among the {}: {}\n", label, miss);
  }
  fmt::print("\n| {:32} | trials |  share |\n| {:-<32} | -----: | -----: |\n", "", "");
  for (const auto& [label, tally] : rows)
    fmt::print("| {:32} | {:6} | {:5.1f}% |\n", label, tally->trials, 100 * tally->Share());
  fmt::print("\n{} different mistakes were tried alone.\n", trials.singles_by_id.size());
}

// Every third student has all pictures wrong, each by its own one or two mistakes.
void BenchClass(const BenchSettings& settings) {
  constexpr int kStudents = 300;
  constexpr int kTests = 10;
  BenchService service(settings.threads, {});
  const std::vector<std::string> catalogue = CatalogueOf(service.client());
  const Folder folder;
  Random random(settings.seed);
  std::vector<v1::RenderRequest> scenes;
  std::string assignment = "tests:\n";
  for (int t = 0; t < kTests; ++t) {
    folder.Write(fmt::format("{}.json", t),
                 client::ToJson(scenes.emplace_back(RandomExercise(random, 700, 700))));
    assignment += fmt::format("  - {{scene: {0}.json, image: {0}.png}}\n", t);
  }
  folder.Write("assignment.yaml", assignment);
  std::atomic<int> wrong = 0;
  InParallel(kStudents, settings.threads, [&](size_t s) {
    Random own(settings.seed + s);
    StudentStyle style = RandomStyle(own);
    style.samples_per_side = std::min(style.samples_per_side, 2);
    for (int t = 0; t < kTests; ++t) {
      Picture picture = DrawAsStudent(scenes[t], style);
      // Drawn again until the mistakes show.
      for (const Picture right = picture; s % 3 == 0 && !LookDifferent(picture, right, false);) {
        StudentStyle mistaken = style;
        for (int i = own.Chance(0.3) ? 2 : 1; i > 0; --i)
          mistaken.mistakes.insert(
              catalogue[own.Between(0, static_cast<int>(catalogue.size()) - 1)]);
        picture = DrawAsStudent(scenes[t], mistaken);
      }
      wrong += s % 3 == 0 ? 1 : 0;
      folder.Write(fmt::format("class/{}/{}.png", s, t), EncodeWithLibpng(picture));
    }
  });
  const Outcome outcome = folder.Frustum(
      {"grade", "assignment.yaml", "class", "-o", "out", "--server", service.server().address()});
  if (outcome.status != 0) throw std::runtime_error(outcome.err);
  fmt::print(
      "{} students x {} pictures of 700 x 700, {} of them wrong: {:.1f} s, server peak {:.0f} "
      "MiB\n",
      kStudents, kTests, wrong.load(), outcome.seconds, StatusMib(service.server().pid(), "VmHWM"));
}

}  // namespace frustum::test
