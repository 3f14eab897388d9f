// Submissions whose mistakes are known, put to the grader.
#pragma once

#include <functional>
#include <map>

#include "frustum/v1/grading_service.pb.h"
#include "tests/support/random_exercises.h"

namespace frustum::test {

struct Tally {
  double Share() const { return static_cast<double>(hits) / trials; }

  int trials = 0, hits = 0;
  std::vector<std::string> misses;  // In words, with their seeds.
};

struct DiagnosisTrials {
  using Judge = std::function<v1::Comparison(const v1::CompareImageRequest&)>;

  DiagnosisTrials(Judge judge, std::vector<std::string> catalogue)
      : judge_(std::move(judge)), catalogue_(std::move(catalogue)) {}

  // One random scene, with right pictures and with each kind of wrong one.
  void TryScene(uint64_t seed);

  Tally right_passes, wrong_fails, others_undiagnosed;
  // Mistakes that leave a picture blank count here, and not in `named`.
  Tally blanks_undiagnosed;
  // By the number of mistakes, from 1. A hit has just those mistakes among its explanations, or
  // fewer that make the student's rasterizer draw the same picture.
  std::array<Tally, 4> named;
  std::map<std::string, Tally> singles_by_id;
  // In all the trials of one mistake. A grader that named every mistake would never miss.
  int explanations_of_singles = 0;

 private:
  void TryMistakes(const v1::RenderRequest& request, StudentStyle style, const std::string& where);

  Judge judge_;
  std::vector<std::string> catalogue_;
};

}  // namespace frustum::test
