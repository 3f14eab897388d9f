#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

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

// The pictures that StudentPage has put into a page, for each of so many tests. Results do not keep
// them, so this is how a page is written again without the submission.
std::vector<TestPictures> PicturesInStudentPage(std::string_view page, size_t tests);

}  // namespace frustum::client
