#pragma once

#include <chrono>
#include <string>

namespace frustum::client {

// Shows on standard error how far a job is. On a terminal it redraws one line; elsewhere, as in a
// log, it prints a line at each quarter.
class ProgressBar {
 public:
  // `unit` names what is counted, in the plural.
  ProgressBar(int total, std::string unit);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void Advance();

 private:
  const int total_;
  const std::string unit_;
  const bool on_terminal_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  int done_ = 0;
};

}  // namespace frustum::client
