// Render and RenderBatch with outputs.shared_memory, beside the same requests without it.
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "server/jobs/render_batch_job.h"
#include "tests/support/moving_scenes.h"

namespace frustum::test {
namespace {

class SharedMemoryTest : public testing::Test {
 protected:
  static constexpr size_t kBytes = 1 << 20, kOffset = 192;
  static constexpr char kUntouched = '\x5A';

  ~SharedMemoryTest() override { close(descriptor_); }

  static int Memfd(unsigned flags, size_t bytes) {
    const int descriptor = memfd_create("test", flags);
    const std::string filling(bytes, kUntouched);
    EXPECT_EQ(write(descriptor, filling.data(), bytes), std::ssize(filling));
    return descriptor;
  }

  std::string Memory() const {
    std::string bytes(kBytes, '\0');
    EXPECT_EQ(pread(descriptor_, bytes.data(), kBytes, 0), std::ssize(bytes));
    return bytes;
  }

  template <class Request>
  static Request Shared(Request request, uint64_t offset = kOffset, uint64_t size = kBytes / 2) {
    request.mutable_outputs()->mutable_shared_memory()->set_offset(offset);
    request.mutable_outputs()->mutable_shared_memory()->set_size(size);
    return request;
  }

  v1::Frame Render(const v1::RenderRequest& request) {
    return Here(server::RunRender, request, resources_).frame();
  }

  // Moves the pixels from `memory` into the frame, in the lengths that `plain` has them.
  static void Gather(const v1::Frame& plain, v1::Frame& frame, std::string& memory) {
    for (const OutputSpec& spec : kOutputs) {
      const auto* field = v1::Frame::descriptor()->FindFieldByName(spec.name);
      if (!v1::Frame::GetReflection()->HasField(frame, field)) continue;
      v1::Image& image = server::ImageOf(spec, frame);
      EXPECT_EQ(image.has_shared_offset(), image.format() != v1::IMAGE_FORMAT_PNG) << spec.name;
      if (!image.has_shared_offset()) continue;
      EXPECT_EQ(image.data().size(), image.format() == v1::IMAGE_FORMAT_NPY ? 128U : 0U);
      EXPECT_EQ(image.shared_offset() % 64, 0U);
      EXPECT_GE(image.shared_offset(), kOffset);
      const auto& whole =
          static_cast<const v1::Image&>(v1::Frame::GetReflection()->GetMessage(plain, field));
      const size_t size = whole.data().size() - image.data().size();
      image.mutable_data()->append(memory, image.shared_offset(), size);
      memory.replace(image.shared_offset(), size, size, kUntouched);
      image.clear_shared_offset();
    }
    if (frame.has_right_eye()) Gather(plain.right_eye(), *frame.mutable_right_eye(), memory);
  }

  void ExpectSameImages(const v1::Frame& plain, v1::Frame shared) const {
    std::string memory = Memory();
    Gather(plain, shared, memory);
    EXPECT_TRUE(BytesOfFrame(shared) == BytesOfFrame(plain));
    EXPECT_EQ(memory.find_first_not_of(kUntouched), std::string::npos) << "outside the images";
  }

  void ExpectSameFrame(const std::string& changes) {
    v1::RenderRequest request = Playground();
    request.MergeFrom(FromYaml(changes));
    const v1::Frame shared = Render(Shared(request));
    ExpectSameImages(Render(request), shared);
  }

  const int descriptor_ = Memfd(MFD_ALLOW_SEALING, kBytes);
  server::Resources resources_{{.shared_memory_fd = descriptor_}};
};

TEST_F(SharedMemoryTest, HoldsEveryRawOutput) {
  ExpectSameFrame(R"({options: {width: 41, height: 27}, flow_to: {}, outputs: {overdraw: {},
      depth_picture: {}, float_color: {}, distance: {}, positions: {}, barycentrics: {}, uvs: {},
      flow: {}}})");
}

TEST_F(SharedMemoryTest, HoldsTheValuesOfNpyFilesAndNoOtherFile) {
  ExpectSameFrame(R"({options: {width: 41, height: 27}, outputs: {color: {format: npy},
      depth: {format: npy}, normals: {format: png}, depth_picture: {format: npy}}})");
}

TEST_F(SharedMemoryTest, RgbIsTheRawImageWithoutItsAlphas) {
  for (const char* options : {"{width: 131, height: 70}", "{width: 192, height: 65, samples: 4}",
                              "{stereo: {layout: side_by_side}}"}) {
    v1::RenderRequest request = Playground();
    request.MergeFrom(FromYaml(fmt::format("{{options: {}}}", options)));
    *request.mutable_outputs() = FromYaml<v1::Outputs>("{color: {format: raw}}");
    const std::string rgba = Render(request).color().data();
    std::string rgb;
    for (size_t i = 0; i < rgba.size(); i += 4) rgb.append(rgba, i, 3);
    request.mutable_outputs()->mutable_color()->set_format(v1::IMAGE_FORMAT_NPY);
    const v1::Image shared = Render(Shared(request)).color();
    EXPECT_EQ(shared.channels(), 3U);
    EXPECT_TRUE(Memory().substr(shared.shared_offset(), rgb.size()) == rgb) << options;
  }
}

TEST_F(SharedMemoryTest, HoldsBothEyesOfAPair) {
  ExpectSameFrame("{options: {stereo: {layout: pair}}}");
}

TEST_F(SharedMemoryTest, HoldsAnImageOfTwoPanels) {
  ExpectSameFrame("{options: {stereo: {layout: side_by_side}}}");
}

TEST_F(SharedMemoryTest, HoldsARegionBesideObjects) {
  ExpectSameFrame(
      "{options: {region: {left: 3, top: 5, width: 21, height: 9}}, outputs: {objects: {}}}");
}

TEST_F(SharedMemoryTest, IsLeftAloneByTheNextCall) {
  v1::RenderRequest request = Playground();
  Render(Shared(request));
  const std::string memory = Memory();
  request.mutable_camera()->set_orbit_degrees(40);
  Render(request);
  EXPECT_TRUE(Memory() == memory);
}

TEST_F(SharedMemoryTest, HoldsTheStacksOfABatch) {
  const v1::RenderRequest one = Playground();
  // Only some frames of this size start on a multiple of 64 bytes.
  auto batch =
      FromYaml<v1::RenderBatchRequest>(R"({frame_count: 5, options: {width: 22, height: 18},
      outputs: {color: {}, positions: {}, flow: {}, depth_picture: {}}})");
  *batch.add_scenes() = one.scene();
  for (int i = 0; i < 5; ++i) (*batch.add_cameras() = one.camera()).set_orbit_degrees(10 * i);
  const v1::Frame shared = Here(server::RunRenderBatch, Shared(batch), resources_).stacked();
  ExpectSameImages(Here(server::RunRenderBatch, batch, resources_).stacked(), shared);
  ExpectRefusal("outputs.shared_memory.size", "is less than",
                [&] { Here(server::RunRenderBatch, Shared(batch, 0, 9000), resources_); });
}

TEST_F(SharedMemoryTest, RefusesAPartThatDoesNotFitAndWritesNothing) {
  const auto expect = [&](const char* field, const char* words, uint64_t offset, uint64_t size) {
    ExpectRefusal(std::string("outputs.shared_memory.") + field, words,
                  [&] { Render(Shared(Playground(), offset, size)); });
  };
  // 40 x 30 pixels of 4, 4, 8 and 12 bytes, each of which makes a multiple of 64.
  constexpr uint64_t kNeeded = 33600;
  expect("offset", "multiple of 64", 32, kNeeded);
  expect("offset", "past the end", kBytes + 64, 0);
  expect("size", "more than", 64, kBytes);
  expect("size", "more than", 64, UINT64_MAX);
  expect("size", "the 33600 bytes", 0, kNeeded - 1);
  EXPECT_EQ(Memory().find_first_not_of(kUntouched), std::string::npos);
  EXPECT_EQ(Render(Shared(Playground(), kBytes - kNeeded, kNeeded)).color().shared_offset(),
            kBytes - kNeeded);
}

TEST_F(SharedMemoryTest, IsRefusedByStreamsAndByAServerWithoutIt) {
  const v1::RenderRequest request = Shared(Playground());
  ExpectRefusal("outputs.shared_memory", "--shared-memory-fd", [&] { RenderHere(request); });
  server::JobContext context(resources_);
  auto frames = SameFields<v1::RenderFramesRequest>(request);
  frames.mutable_turntable()->set_frame_count(2);
  ExpectRefusal("outputs.shared_memory", "only for Render",
                [&] { return server::FramesJob(frames, context).Done(); });
  const auto strips = SameFields<v1::RenderStripsRequest>(request);
  ExpectRefusal("outputs.shared_memory", "only for Render",
                [&] { return server::StripsJob(strips, context).Done(); });
}

TEST_F(SharedMemoryTest, CannotBeShrunkOrInherited) {
  EXPECT_NE(ftruncate(descriptor_, 0), 0);
  EXPECT_EQ(fcntl(descriptor_, F_GETFD), FD_CLOEXEC);
}

TEST_F(SharedMemoryTest, MustBeAMemfdWithASizeThatCanBeSealed) {
  const auto expect = [](int descriptor, const char* words) {
    EXPECT_THAT([&] { return server::SharedMemory(descriptor).bytes().size(); },
                testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(words)));
    close(descriptor);
  };
  expect(Memfd(0, 64), "MFD_ALLOW_SEALING");
  expect(Memfd(MFD_ALLOW_SEALING, 0), "is empty");
  expect(1 << 29, "not the descriptor");
}

}  // namespace
}  // namespace frustum::test
