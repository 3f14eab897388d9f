#include "client/formats/cameras/camera_list.h"
#include "tests/support/failures.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kOneColmapImage = "1 1 0 0 0 0 0 4 1 a.png\n\n";

std::vector<std::string> NamesOfCameras(const std::filesystem::path& path) {
  std::vector<std::string> names;
  for (const auto& camera : client::ReadCameraList(path, [](const std::string&) { FAIL(); }))
    names.push_back(camera.name);
  return names;
}

TEST(Colmap, CamerasOfARigGetNamesOfTheirOwn) {
  const Folder folder;
  folder.Write("cameras.txt", "1 PINHOLE 8 6 9 9 4 3");
  const auto names_for = [&](const std::string& first, const std::string& second) {
    folder.Write("images.txt", "1 1 0 0 0 0 0 4 1 " + first + "\n\n2 1 0 0 0 0 0 4 1 " + second);
    return NamesOfCameras(folder.path());
  };
  EXPECT_THAT(names_for("day 1/a b.jpg", "day 1/c #2.jpg"), ElementsAre("a b", "c #2"));
  EXPECT_THAT(names_for("left/0.jpg", "right\\0.jpg"), ElementsAre("left_0", "right_0"));
  EXPECT_THAT(names_for("a/cam/0.jpg", "b/cam/0.jpg"), ElementsAre("a_cam_0", "b_cam_0"));
  EXPECT_THAT(names_for("0.jpg", "0.png"), ElementsAre("0.jpg", "0.png"));
  EXPECT_THAT(names_for("0.jpg", "0.jpg"), ElementsAre("0_0", "0_1"));
}

TEST(Colmap, PhotographsAreFoundWhereProjectsKeepThem) {
  for (const std::string model : {"sparse/0", "sparse", "colmap/sparse/0", "."}) {
    const Folder folder;
    folder.Write(model + "/cameras.txt", "1 PINHOLE 8 6 9 9 4 3");
    folder.Write(model + "/images.txt", kOneColmapImage);
    const std::filesystem::path photograph = folder.Write("images/a.png", "");
    const auto cameras = client::ReadCameraList(folder.path() / model, [](const std::string&) {});
    EXPECT_EQ(cameras[0].FindPhotograph(), photograph) << model;
  }
}

TEST(Colmap, TextThatIsNamedComesBeforeABinaryBesideIt) {
  const Folder folder;
  folder.Write("cameras.txt", "1 PINHOLE 8 6 9 9 4 3");
  folder.Write("images.bin", "stale");
  EXPECT_THAT(NamesOfCameras(folder.Write("images.txt", kOneColmapImage)), ElementsAre("a"));
}

TEST(Colmap, FurtherModelsAreNotLeftOutInSilence) {
  const Folder folder;
  for (const std::string model : {"sparse/0", "sparse/1"}) {
    folder.Write(model + "/cameras.txt", "1 PINHOLE 8 6 9 9 4 3");
    folder.Write(model + "/images.txt", kOneColmapImage);
  }
  std::vector<std::string> warnings;
  client::ReadCameraList(folder.path(), [&](const std::string& text) { warnings.push_back(text); });
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("sparse/0: only this model")));
  EXPECT_THAT(NamesOfCameras(folder.path() / "sparse/0"), ElementsAre("a"));
}

TEST(Colmap, BadCameraIsNamedWithItsLine) {
  const Folder folder;
  folder.Write("images.txt", kOneColmapImage);
  for (const auto& [line, cause] : {std::pair{"1 PINHOLE 8 6 9 9 4 3 0.1", "only 4 parameters"},
                                    {"1 OPENCV 8 6 9 9 4 3 0.1", "expected a number"},
                                    {"1 PINHOL 8 6 9 9 4 3", "PINHOL"},
                                    {"1 PINHOLE 8 6 0 9 4 3", "focal length"},
                                    {"1 EQUIRECTANGULAR 8 4 16 8", "its width and its height"},
                                    {"2 PINHOLE 8 6 9 9 4 3", "a camera 2 already"}}) {
    folder.Write("cameras.txt", std::string("2 PINHOLE 8 6 9 9 4 3\n") + line);
    EXPECT_THAT(ComplaintOf([&] { NamesOfCameras(folder.path()); }),
                testing::AllOf(HasSubstr("cameras.txt:2: "), HasSubstr(cause)));
  }
}

TEST(Colmap, ImagesWithoutNamesAreRefusedAndNotTakenForPoints) {
  const Folder folder;
  folder.Write("cameras.txt", "1 PINHOLE 8 6 9 9 4 3");
  folder.Write("images.txt", "1 1 0 0 0 0 0 4 1\n2 1 0 0 0 0 0 5 1\n");
  EXPECT_THAT(ComplaintOf([&] { NamesOfCameras(folder.path()); }),
              HasSubstr("images.txt:1: expected the image's name"));
}

TEST(Colmap, FileThatIsNotReadBecauseOfAModelIsNamed) {
  const Folder folder;
  folder.Write("cameras.txt", "1 PINHOLE 8 6 9 9 4 3");
  folder.Write("images.txt", kOneColmapImage);
  folder.Write("transforms.json", "{}");
  std::vector<std::string> warnings;
  for (const auto& path : {folder.path(), folder.Write("images_test.txt", kOneColmapImage),
                           folder.Write("points3D.txt", "")})
    client::ReadCameraList(path, [&](const std::string& text) { warnings.push_back(text); });
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("to use transforms.json instead"),
                                    HasSubstr("images_test.txt: no file of a COLMAP model")));
}

}  // namespace
}  // namespace frustum::test
