#include "client/classroom/report/failure_groups.h"

#include <algorithm>
#include <array>
#include <map>

#include "client/classroom/report/feedback.h"

namespace frustum::client {
namespace {

struct FailureGroup {
  void Add(const v1::StudentResult& student, int test_number) {
    members.push_back(
        {{"name", student.student()}, {"key", student.key()}, {"number", test_number}});
  }

  PageData Card(const char* age, const std::string& about, const std::string& score,
                const std::string& comment) const {
    return {{"age", age},         {"test", test},   {"thumbnail", thumbnail}, {"about", about},
            {"members", members}, {"score", score}, {"comment", comment}};
  }

  std::string test, kind, thumbnail;
  std::vector<PageData> members;
  double points_lost = 0;
};

}  // namespace

std::vector<PageData> LikeFailures(std::span<const v1::StudentResult> students) {
  std::map<std::pair<int, std::string>, FailureGroup> by_kind;
  for (const v1::StudentResult& student : students) {
    for (int i = 0; i < student.tests_size(); ++i) {
      const v1::TestResult& test = student.tests(i);
      if (Passed(test) || test.has_automatic_score()) continue;
      FailureGroup& group =
          by_kind
              .try_emplace({i, test.kind()},
                           FailureGroup{test.name(), test.kind(), test.thumbnail_uri()})
              .first->second;
      group.Add(student, i);
      group.points_lost += test.max_score() - test.score();
    }
  }
  std::multimap<double, PageData, std::greater<>> by_cost;
  for (const auto& [key, group] : by_kind) {
    const double each = group.points_lost / static_cast<double>(group.members.size());
    by_cost.emplace(group.points_lost,
                    group.Card("new",
                               fmt::format("{}. {} \u00D7 \u2212{:.2f} points", group.kind,
                                           group.members.size(), each),
                               "", ""));
  }
  std::vector<PageData> cards;
  cards.reserve(by_cost.size());
  for (auto& [cost, card] : by_cost) cards.push_back(std::move(card));
  return cards;
}

std::vector<PageData> EarlierDecisions(std::span<const v1::StudentResult> students) {
  std::map<std::array<std::string, 3>, FailureGroup> alike;
  // Takes a TestResult or a StudentResult.
  const auto add = [&](const v1::StudentResult& student, const auto& result,
                       const std::string& test, int number) {
    if (!result.has_automatic_score() && result.comment().empty()) return;
    const std::string score = result.has_automatic_score() ? fmt::to_string(result.score()) : "";
    alike.try_emplace({test, score, result.comment()}, FailureGroup{test})
        .first->second.Add(student, number);
  };
  for (const v1::StudentResult& student : students) {
    add(student, student, "", 0);
    for (int i = 0; i < student.tests_size(); ++i)
      add(student, student.tests(i), student.tests(i).name(), i);
  }
  std::vector<PageData> cards;
  cards.reserve(alike.size());
  for (const auto& [decision, group] : alike)
    cards.push_back(group.Card("earlier", "decided", decision[1], decision[2]));
  return cards;
}

}  // namespace frustum::client
