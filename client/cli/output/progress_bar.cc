#include "client/cli/output/progress_bar.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <utility>

namespace frustum::client {

ProgressBar::ProgressBar(int total, std::string unit)
    : total_(total), unit_(std::move(unit)), on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (on_terminal_ && done_ > 0) std::fputc('\n', stderr);
}

void ProgressBar::Advance() {
  constexpr int kWidth = 30;
  ++done_;
  if (!on_terminal_ && 4 * done_ / total_ == 4 * (done_ - 1) / total_) return;
  const int filled = kWidth * done_ / total_;
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const std::string time = done_ == total_
                               ? fmt::format("{:.1f} s", seconds)
                               : fmt::format("{:.0f} s left", seconds * (total_ - done_) / done_);
  const std::string line =
      fmt::format("[{}{}] {}/{} {}, {}", std::string(filled, '#'),
                  std::string(kWidth - filled, '.'), done_, total_, unit_, time);
  std::fputs((on_terminal_ ? "\r" + line + "\x1B[K" : line + "\n").c_str(), stderr);
}

}  // namespace frustum::client
