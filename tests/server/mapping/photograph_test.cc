#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

const Picture kSnapshot = {
    2, 2, {{1, 2, 3, 255}, {90, 80, 70, 255}, {128, 0, 255, 255}, {7, 7, 7, 255}}};

v1::RenderRequest OverSnapshot(const std::string& changes) {
  v1::RenderRequest request = FromYaml("options: {width: 2, height: 2, srgb: true, samples: 4}");
  request.mutable_camera()->mutable_photograph()->mutable_image()->set_data(
      EncodeWithLibpng(kSnapshot));
  ReadYaml(changes, request);
  return request;
}

TEST(PhotographMapping, EmptySceneGivesThePhotographBack) {
  EXPECT_EQ(PictureHere(OverSnapshot("{}")), kSnapshot);
}

TEST(PhotographMapping, EachCameraOfASequenceHasItsOwn) {
  v1::RenderFramesRequest request;
  *request.mutable_options() = OverSnapshot("{}").options();
  *request.add_cameras() = OverSnapshot("{}").camera();
  request.add_cameras();
  *request.add_cameras()->mutable_photograph()->mutable_image() =
      RawImage({1, 1, {{9, 8, 7, 255}}});
  server::JobContext context(SharedResources());
  server::FramesJob job(request, context);
  EXPECT_EQ(PictureOf(job.Next().frame().color()), kSnapshot);
  EXPECT_EQ(PictureOf(job.Next().frame().color()).Count({0, 0, 0, 255}), 4);
  EXPECT_EQ(PictureOf(job.Next().frame().color()).Count({9, 8, 7, 255}), 4);
}

TEST(PhotographMapping, MissingOnesOfAllCamerasAreNamedAtOnce) {
  v1::RenderFramesRequest request;
  const std::vector<std::string> names = {std::string(64, 'a'), std::string(64, 'b')};
  for (const std::string& name : names)
    request.add_cameras()->mutable_photograph()->set_image_asset(name);
  server::JobContext context(SharedResources());
  try {
    const server::FramesJob job(request, context);
    FAIL() << "it was not refused";
  } catch (const server::RequestError& error) {
    EXPECT_EQ(error.code, grpc::NOT_FOUND);
    EXPECT_EQ(error.missing_assets, names);
  }
}

TEST(PhotographMapping, OneThatCannotBeShownIsRefused) {
  ExpectRefusals({{"camera: {photograph: {}}", "camera.photograph", "needs an image"}});
  ExpectRefusals({{"options: {stereo: {}}", "camera.photograph", "stereo"},
                  {"camera: {view: sheet}", "camera.photograph", "sheet"}},
                 [](const std::string& changes) { RenderHere(OverSnapshot(changes)); });
}

}  // namespace
}  // namespace frustum::test
