#include <fmt/format.h>

#include "client/classroom/assignment/coverage.h"
#include "client/cli/commands/grading.h"
#include "client/cli/connection/connection.h"
#include "client/cli/terminal.h"

namespace frustum::client {
namespace {

std::string QuotedList(const std::vector<std::string>& ids) {
  return ids.empty() ? "[]" : fmt::format("[\"{}\"]", fmt::join(ids, "\",\""));
}

void PrintCoverageAsJson(const Coverage& coverage) {
  std::vector<std::string> hidden;
  std::vector<std::string> pairs;
  std::ranges::transform(coverage.hidden, std::back_inserter(hidden), &v1::Mistake::id);
  std::ranges::transform(coverage.alike, std::back_inserter(pairs), [](const auto& pair) {
    return QuotedList({pair.first, pair.second});
  });
  fmt::print("{{\"revealed\":{},\"hidden\":{},\"alike\":[{}]}}\n", QuotedList(coverage.revealed),
             QuotedList(hidden), fmt::join(pairs, ","));
}

void PrintCoverage(const Coverage& coverage) {
  fmt::print("The tests reveal {} of the {} mistakes.\n", coverage.revealed.size(),
             coverage.revealed.size() + coverage.hidden.size());
  if (!coverage.hidden.empty())
    fmt::print("\nA student with one of these would pass. To reveal it:\n");
  for (const v1::Mistake& mistake : coverage.hidden)
    fmt::print("  {:31} {}\n", mistake.id(), mistake.how_to_reveal());
  if (!coverage.alike.empty()) fmt::print("\nThese cannot be told apart:\n");
  for (const auto& [a, b] : coverage.alike) fmt::print("  {} and {}\n", a, b);
}

}  // namespace

void RunCheck(const CommonFlags& common) {
  Connection connection(common.server);
  const Assignment assignment(common.input, connection.client(), Warn);
  const Coverage coverage = CoverageOf(assignment, connection.client(), Warn);
  common.json ? PrintCoverageAsJson(coverage) : PrintCoverage(coverage);
}

}  // namespace frustum::client
