#include "client/classroom/submissions/number_text.h"

#include "tests/support/failures.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using namespace std::string_literals;

std::vector<double> NumbersOf(const std::string& text) {
  const v1::NumberSet set = client::ReadNumbers(text, "n.txt").at(0);
  return {set.values().begin(), set.values().end()};
}

TEST(NumberText, ReadsWhatEachToolPrints) {
  for (
      const std::string& text : {
          "[[1.5, -2, 0], [0, 250, 0.125]]"s,
          "{\"points\": [[1.5, -2, 0], [0, 250, 0.125]]}"s,
          "x,y,z\r\n1.5,-2,0\r\n0,250,0.125\r\n"s,
          "array([[ 1.50e+00, -2.00e+00,  0.00e+00],\n [ 0.,  2.5e+02,  1.25e-01]], dtype=float32)"s,
          "[np.float64(1.5), np.float64(-2.0), np.float64(0.0), np.float64(0.0), np.float64(250.0), np.float64(0.125)]"s,
          "ans =\n\n   1.0e+02 *\n\n  0.015 -0.02 0\n  0 2.5 0.00125\n"s,
          "P =\n Columns 1 through 2\n 1.5 -2\n 0 250\n Column 3\n 0\n 0.125\n"s,
          "  1.5    -2     0\n    0   250 0.125\n"s,
          "Node 1\nvertex 0: vec3(1.500000, -2.000000, 0.000000)\nvertex 1: vec3(0.0f, 250.0f, 0.125f)"s,
          "1,5;-2;0\n0;250;0,125"s,
          "\xEF\xBB\xBF# 2 points\n1,5 \u22122 0\n0 250 0,125"s,
          "\"1,5\",\"-2\",\"0\"\n\"0\",\"250\",\"0,125\""s,
      }) {
    EXPECT_THAT(NumbersOf(text),
                testing::Pointwise(testing::DoubleNear(1e-12), {1.5, -2.0, 0.0, 0.0, 250.0, 0.125}))
        << text;
  }
  EXPECT_THAT(NumbersOf("1,0,2\n0,1,3"), ElementsAre(1, 0, 2, 0, 1, 3));
  EXPECT_THAT(NumbersOf("\xFF\xFE"
                        "1\0 \0"
                        "2\0"s),
              ElementsAre(1, 2));
}

TEST(NumberText, GlmMatrixIsPrintedColumnByColumn) {
  EXPECT_THAT(NumbersOf("mat4x4((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (5.0, 6.0, 7.0, 1))"),
              ElementsAre(1, 0, 0, 5, 0, 1, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1));
}

TEST(NumberText, NumpyFileInFortranOrderComesOutRowByRow) {
  const std::array<float, 4> columns = {1, 3, 2, 4};
  EXPECT_THAT(
      NumbersOf("\x93NUMPY\1\0\x40\0{'descr': '<f4', 'fortran_order': True, 'shape': (2, 2), }\n"s +
                std::string(reinterpret_cast<const char*>(columns.data()), 16)),
      ElementsAre(1, 2, 3, 4));
}

TEST(NumberText, LabelsNameTheStages) {
  const std::vector<v1::NumberSet> sets = client::ReadNumbers(
      "View matrix:\n1 2\nprojMatrix = 3 4\nclip 0: 5 6 7\nclip 1: 8 9 10", "n.txt");
  ASSERT_EQ(sets.size(), 3U);
  EXPECT_EQ(sets[0].stage(), v1::NUMBER_STAGE_VIEW);
  EXPECT_EQ(sets[1].stage(), v1::NUMBER_STAGE_PROJECTION);
  EXPECT_THAT(sets[2].values(), ElementsAre(5, 6, 7, 8, 9, 10));
}

TEST(NumberText, WhatCannotBeReadIsNamedWithItsLine) {
  EXPECT_THAT(ComplaintOf([] { NumbersOf("1 2 3\n4 -nan 6"); }), HasSubstr("n.txt:2: \"-nan\""));
  EXPECT_THAT(ComplaintOf([] { NumbersOf("[1 2 ... 9]"); }), HasSubstr("left out"));
  EXPECT_THAT(ComplaintOf([] { NumbersOf("1 2.3.4 5"); }), HasSubstr("not a number"));
  EXPECT_THAT(ComplaintOf([] { NumbersOf("TODO"); }), HasSubstr("no numbers"));
}

}  // namespace
}  // namespace frustum::test
