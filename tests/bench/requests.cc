// Whole requests, from the call or the command to finished files and lists.
#include <fmt/core.h>
#include <grpcpp/generic/async_generic_service.h>
#include <grpcpp/server_builder.h>

#include "client/formats/document/json_writer.h"
#include "server/jobs/asset_job.h"
#include "server/jobs/transform_job.h"
#include "system/heap.h"
#include "tests/bench/harness.h"
#include "tests/bench/product_glb.h"
#include "tests/support/mesa.h"
#include "tests/support/program.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

void PrintRow(const char* label, double theirs, double ours) {
  fmt::print("| {:34} | {:8.1f} | {:7.1f} | {:5.2f} |\n", label, theirs, ours, theirs / ours);
}

void BenchTurntable(const BenchSettings& settings, const BenchScenes& all) {
  const v1::RenderRequest& bunny = all.Named("bunny");
  MesaRenderer mesa(bunny, all.assets);
  mesa.Draw(bunny.camera());
  double their_bytes = 0;
  const double theirs = MedianMillis(3, [&] {
    their_bytes = 0;
    for (const v1::Camera& camera : TurntableOf(bunny, settings.frames)) {
      mesa.Draw(camera);
      their_bytes += static_cast<double>(EncodeWithLibpng(mesa.picture()).size());
    }
  });

  BenchService service(settings.threads, all.assets);
  service.Render(bunny);
  auto request = SameFields<v1::RenderFramesRequest>(bunny);
  request.mutable_turntable()->set_frame_count(settings.frames);
  double our_bytes = 0;
  const double ours = MedianMillis(5, [&] {
    our_bytes = 0;
    Require(service.client().RenderFrames(request, [&](const v1::RenderFramesResponse& reply) {
      our_bytes += static_cast<double>(reply.frame().color().data().size());
      return true;
    }));
  });
  PrintRow("turntable as PNG, ms a frame", theirs / settings.frames, ours / settings.frames);
  PrintRow("kB a file", their_bytes / settings.frames / 1000, our_bytes / settings.frames / 1000);
}

double MillisToRun(const Folder& folder, const std::vector<std::string>& command) {
  return MedianMillis(9, [&] {
    if (const Outcome outcome = folder.Run(command); outcome.status != 0)
      throw std::runtime_error(outcome.err);
  });
}

void BenchColdStart(const BenchScenes& all) {
  v1::RenderRequest bunny = all.Named("bunny");
  bunny.mutable_scene()->mutable_nodes(0)->set_mesh_asset("BUNNY");
  std::string text = client::ToJson(bunny);
  const Folder folder;
  folder.Write("theirs.json", text);
  const size_t key = text.find("\"mesh_asset\"");
  text.replace(key, text.find("BUNNY") + 5 - key, std::string(R"("file": ")") + kBunnyPath);
  folder.Write("ours.json", text);
  PrintRow("cold command, to a PNG file, ms",
           MillisToRun(folder, {kBinFolder / "llvmpipe-bunny", "theirs.json", "a.png"}),
           MillisToRun(folder, {kBinFolder / "frustum", "render", "ours.json", "-o", "a.png"}));
}

// Both programs have their default looks. f3d needs an X server, which is running already.
void BenchColdGlb() {
  if (std::getenv("DISPLAY") == nullptr) {
    fmt::print("\nf3d is left out, since it needs a display; ./dev bench gives it one.\n");
    return;
  }
  const Folder folder;
  folder.Write("product.glb", ToGlb(MakeProduct()));
  fmt::print("\n| {:34} |      f3d | Frustum | ratio |\n| {:-<34} | -------: | ------: | ----: |\n",
             "product, as a GLB file", "");
  PrintRow("cold command, to a PNG file, ms",
           MillisToRun(folder, {"f3d", "product.glb", "--dry-run", "--resolution=1920,1080",
                                "--output=a.png"}),
           MillisToRun(folder, {kBinFolder / "frustum", "render", "product.glb", "--size",
                                "1920x1080", "-o", "a.png"}));
}

// The least that a call can take: from a server that has the reply ready.
double MillisToSend(const v1::TransformResponse& reply) {
  struct Canned : grpc::CallbackGenericService {
    struct Reactor : grpc::ServerGenericBidiReactor {
      explicit Reactor(const grpc::ByteBuffer& bytes) {
        StartWriteAndFinish(&bytes, {}, grpc::Status::OK);
      }
      void OnDone() override { delete this; }
    };
    grpc::ServerGenericBidiReactor* CreateReactor(
        grpc::GenericCallbackServerContext* /*context*/) override {
      return new Reactor(bytes);
    }
    grpc::ByteBuffer bytes;
  } service;
  const grpc::Slice slice(reply.SerializeAsString());
  service.bytes = {&slice, 1};
  int port = 0;
  const auto server = grpc::ServerBuilder()
                          .AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port)
                          .RegisterCallbackGenericService(&service)
                          .BuildAndStart();
  Client client(fmt::format("127.0.0.1:{}", port));
  v1::TransformResponse response;
  return MedianMillis(15, [&] { Require(client.Transform({}, response)); });
}

// The server's own work for a call, without the network.
double MillisToMake(const v1::TransformRequest& request, const AssetShelf& assets, int threads) {
  KeepFreedMemory(threads);
  server::Resources resources({}, threads);
  server::JobContext context(resources);
  server::UploadJob upload(context);
  v1::UploadAssetRequest whole;
  whole.set_chunk(assets.by_name.begin()->second.SerializeAsString());
  upload.Take(whole);
  upload.Finish();
  return MedianMillis(15, [&] {
    server::JobContext own(resources);
    server::RunTransform(request, own);
  });
}

void BenchTransform(const BenchSettings& settings) {
  AssetShelf assets;
  auto request = FromYaml<v1::TransformRequest>(
      "{camera: {look_at: {eye: [2, 3, 4]}}, vertices: [0, 1000000]}");
  request.mutable_scene()->add_nodes()->set_mesh_asset(assets.Add(Cube(408)));
  BenchService service(settings.threads, assets);
  fmt::print(
      "\n| a million vertices | reply MB | making ms | copy ms | call ms | copy over gRPC ms |\n");
  fmt::print(
      "| ------------------ | -------: | --------: | ------: | ------: | ----------------: |\n");
  for (const char* stages : {"every stage", "screen"}) {
    v1::TransformResponse response;
    const double call =
        MedianMillis(15, [&] { Require(service.client().Transform(request, response)); });
    v1::TransformResponse copy;
    const double copying = MedianMillis(15, [&] { copy = response; });
    fmt::print("| {:18} | {:8} | {:9.1f} | {:7.1f} | {:7.1f} | {:17.1f} |\n", stages,
               response.ByteSizeLong() / 1'000'000, MillisToMake(request, assets, settings.threads),
               copying, call, MillisToSend(response));
    request.add_stages(v1::STAGE_SCREEN);
  }
}

}  // namespace

void BenchRequests(const BenchSettings& settings) {
  const BenchScenes all = MakeBenchScenes(settings.seed);
  fmt::print("| {:34} | llvmpipe | Frustum | ratio |\n| {:-<34} | -------: | ------: | ----: |\n",
             "bunny", "");
  BenchTurntable(settings, all);
  BenchColdStart(all);
  BenchColdGlb();
  BenchTransform(settings);
}

}  // namespace frustum::test
