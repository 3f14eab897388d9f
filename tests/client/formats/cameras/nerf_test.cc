#include <cmath>

#include "client/formats/cameras/camera_list.h"
#include "tests/support/failures.h"
#include "tests/support/picture.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class NerfFile : public testing::Test {
 protected:
  // Each argument is members of a map, with a comma after each.
  client::ListedCamera Read(const std::string& of_file, const std::string& of_frame = "") {
    const std::string text = "{" + of_file + "\nframes: [{" + of_frame +
                             "file_path: ./train/r_0, transform_matrix: "
                             "[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 4]]}]}";
    warnings_.clear();
    return client::ReadCameraList(folder_.Write("t.yaml", text),
                                  [&](const std::string& warning) { warnings_.push_back(warning); })
        .at(0);
  }

  Folder folder_;
  std::vector<std::string> warnings_;
};

TEST_F(NerfFile, BothAnglesAndThePrincipalPointCount) {
  const v1::Intrinsics k =
      Read("camera_angle_x: 1.1, camera_angle_y: 0.7, cx: 21, cy: 33, w: 90, h: 70,")
          .camera.intrinsics();
  EXPECT_NEAR(k.fx(), 45 / std::tan(0.55), 1e-12);
  EXPECT_NEAR(k.fy(), 35 / std::tan(0.35), 1e-12);
  EXPECT_EQ(k.cx(), 20.5);
  EXPECT_EQ(k.cy(), 32.5);
  EXPECT_NEAR(Read("y_fov: 90, w: 90, h: 70,").camera.intrinsics().fx(), 35, 1e-12);
}

TEST_F(NerfFile, FramesOwnKeysComeBeforeTheFiles) {
  const std::string file = "fl_x: 50, fl_y: 60, cx: 9, w: 90, h: 70, k1: 0.1, p2: 0.01,";
  const v1::Intrinsics k = Read(file, "camera_angle_x: 1, w: 40, k1: 0.2,").camera.intrinsics();
  EXPECT_NEAR(k.fx(), 20 / std::tan(0.5), 1e-12);
  EXPECT_EQ(k.fy(), k.fx());
  EXPECT_THAT(k.distortion(), ElementsAre(0.2, 0, 0, 0.01, 0));
  EXPECT_EQ(Read("fl_y: 60, w: 90, h: 70,", "fl_x: 50,").camera.intrinsics().fy(), 60);
}

TEST_F(NerfFile, SizeIsThePhotographsOrElseAWarning) {
  EXPECT_EQ(Read("camera_angle_x: 0.7,").size, std::nullopt);
  EXPECT_THAT(warnings_, ElementsAre(HasSubstr("./train/r_0")));
  folder_.Write("train/r_0.png", EncodeWithLibpng({5, 3, std::vector<Rgba>(15)}));
  EXPECT_EQ(Read("camera_angle_x: 0.7,").size, (client::ImageSize{5, 3}));
  EXPECT_EQ(Read("fl_x: 9,").camera.intrinsics().cx(), 2);
  EXPECT_THAT(warnings_, ElementsAre());
}

TEST_F(NerfFile, WhatIsNotDrawnIsAWarningOrARefusal) {
  const std::string file = "fl_x: 50, w: 90, h: 70, ";
  Read(file + "k5: 0.1,");
  EXPECT_THAT(warnings_, ElementsAre(HasSubstr("k5")));
  Read(file, "transform_matrix_end: [],");
  EXPECT_THAT(warnings_, ElementsAre(HasSubstr("move during the exposure")));
  for (const auto& [keys, cause] : {std::pair{"camera_model: VR180_L,", "stereo panorama"},
                                    {"camera_model: OPENCV_FISHEY,", "OPENCV_FISHEYE"},
                                    {"camera_model: EQUIRECTANGULAR,", "fl_x is 45 for a whole"},
                                    {"camera_model: FISHEYE624,", "12 numbers"},
                                    {"distortion_params: [1, 2],", "6 numbers"},
                                    {"ftheta_p0: 0,", "ftheta_p0"},
                                    {"camera_angle_y: 45,", "below 3.142"}}) {
    const std::string text = file + keys;
    EXPECT_THAT(ComplaintOf([&] { Read(text); }), HasSubstr(cause));
  }
}

TEST_F(NerfFile, MatrixByColumnsIsRefusedAndNotTakenForACameraAtTheOrigin) {
  const auto complaint = [&](const std::string& last_rows) {
    const std::string text =
        "{camera_angle_x: 1, frames: [{transform_matrix: [[1, 0, 0, 0], [0, 1, 0, 0], "
        "[0, 0, 1, 0],\n" +
        last_rows + "]}]}";
    return ComplaintOf(
        [&] { client::ReadCameraList(folder_.Write("t.yaml", text), [](const std::string&) {}); });
  };
  EXPECT_THAT(complaint("[0, 0, 4, 1]"),
              testing::AllOf(HasSubstr("t.yaml:2: "), HasSubstr("transpose")));
  EXPECT_THAT(complaint("[0, 0, 0, 1], [0, 0, 0, 1]"), HasSubstr("rows of 4 numbers"));
}

}  // namespace
}  // namespace frustum::test
