#pragma once

#include <span>
#include <string>

#include "frustum/v1/results.pb.h"

namespace frustum::client {

// PNG files. Any may be empty.
struct TestPictures {
  std::string expected, submitted, difference, thumbnail;
};

// Fit to hand to the student: it has nothing of hidden tests but their scores, and no right
// numbers.
std::string StudentPage(const std::string& title, const v1::StudentResult& student,
                        std::span<const TestPictures> pictures);

}  // namespace frustum::client
