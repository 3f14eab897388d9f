// A server under load: latency, how soon work stops, how it is shared, and a soak.
#include <fmt/core.h>

#include <atomic>
#include <mutex>

#include "system/parallel.h"
#include "system/process.h"
#include "tests/bench/harness.h"
#include "tests/support/open_call.h"
#include "tests/support/random.h"
#include "tests/support/shapes.h"
#include "tests/support/watched_server.h"

namespace frustum::test {
namespace {

using std::chrono::milliseconds;

void BenchLatency(const BenchSettings& settings, const BenchScenes& all) {
  fmt::print(
      "| as PNG   | clients | calls a second | p50 ms | p99 ms |\n| -------- | ------: | "
      "-------------: | -----: | -----: |\n");
  BenchService service(settings.threads, all.assets);
  for (const char* name : {"homework", "bunny"}) {
    for (const int clients : {1, 8, 64}) {
      service.Render(all.Named(name));
      std::vector<double> times(1000);
      const double total = MedianMillis(1, [&] {
        InParallel(times.size(), clients, [&](size_t i) {
          times[i] = MedianMillis(1, [&] { service.Render(all.Named(name)); });
        });
      });
      std::ranges::sort(times);
      fmt::print("| {:8} | {:7} | {:14.0f} | {:6.1f} | {:6.1f} |\n", name, clients, 1e6 / total,
                 times[500], times[990]);
    }
  }
}

// So many squares, one behind another, in a square picture.
v1::RenderRequest Layers(int squares, int side, double alpha = 1) {
  v1::RenderRequest request = FromYaml(fmt::format(
      "{{scene: {{nodes: [{{material: {{color: [1, 1, 1, {}]}}}}]}}, camera: {{view: front}}, "
      "options: {{width: {}, height: {}}}}}",
      alpha, side, side));
  *request.mutable_scene()->mutable_nodes(0)->mutable_mesh() = Stack(squares);
  return request;
}

v1::RenderRequest ShadowsIn4k() {
  v1::RenderRequest request = Layers(300, 1);
  ReadYaml(
      "{scene: {lights: [{direction: [-1, -2, -3]}, {direction: [1, 0, -3]}]}, options: {width: "
      "3840, height: 2160, shadows: true, samples: 16}}",
      request);
  return request;
}

// From the deadline to the end of the call in the server's own log, over deadlines that fall in
// each stage of the work. `call` makes a call that outlasts at least the first.
void PrintOverrun(const std::string& name,
                  const std::function<Status(Client&, const CallOptions&)>& call) {
  const WatchedServer server;
  Client client(server.address());
  double most = 0;
  for (int deadline = 30; deadline < 1500; deadline += deadline / 2) {
    const Status status = call(client, {milliseconds(deadline)});
    if (!server.AwaitMetric("frustum_calls_open", 0))
      throw std::runtime_error("a call did not end");
    if (status.ok() && deadline > 30) break;
    if (status.code != grpc::DEADLINE_EXCEEDED)
      throw std::runtime_error(name + " did not last until its deadline: " + status.message);
    most = std::max(most, server.Log().back()["millis"].Number() - deadline);
  }
  fmt::print("| {:36} | {:23.0f} |\n", name, most);
}

template <class Request, class Response>
void PrintOverrun(const std::string& name,
                  Status (Client::*method)(const Request&, Response&, const CallOptions&),
                  const Request& request, const v1::Mesh* asset = nullptr) {
  bool uploaded = false;
  PrintOverrun(name, [&](Client& client, const CallOptions& options) {
    if (asset != nullptr && !std::exchange(uploaded, true))
      Require(client.UploadAsset(client.AddMesh(*asset)));
    Response response;
    return (client.*method)(request, response, options);
  });
}

void BenchStopping(const BenchScenes& all) {
  fmt::print("\n| {:36} | most ms past a deadline |\n| {:-<36} | ----------------------: |\n",
             "call", "");
  const auto mesh_of = [&](const v1::RenderRequest& request) {
    return &all.assets.by_name.at(request.scene().nodes(0).mesh_asset()).mesh();
  };
  for (const std::string method : {"z_buffer", "hierarchical_z", "bsp", "ray_cast"}) {
    v1::RenderRequest request = all.Named(method == "bsp" ? "bunny" : "dense");
    ReadYaml("{width: 8000, height: 8000, samples: 16, visibility: " + method + "}",
             *request.mutable_options());
    PrintOverrun("Render, " + method, &Client::Render, request, mesh_of(request));
  }
  PrintOverrun("Render, 30,000 faint layers", &Client::Render, Layers(30'000, 256, 1e-4));
  PrintOverrun("Render, 4K with shadows", &Client::Render, ShadowsIn4k());

  const v1::RenderRequest stacked = Layers(5000, 2048);
  PrintOverrun("DrawMistakes, 10,000 stacked", &Client::DrawMistakes,
               SameFields<v1::DrawMistakesRequest>(stacked));
  PrintOverrun("CompareImage, 10,000 stacked", &Client::CompareImage,
               SameFields<v1::CompareImageRequest>(stacked));
  PrintOverrun("CheckTest, 10,000 stacked", &Client::CheckTest,
               SameFields<v1::CheckTestRequest>(stacked));
  auto numbers = SameFields<v1::CheckTestRequest>(Layers(50'000, 64));
  numbers.mutable_numbers()->set_stage(v1::NUMBER_STAGE_SCREEN);
  PrintOverrun("CheckTest, numbers", &Client::CheckTest, numbers);

  const v1::RenderRequest& dense = all.Named("dense");
  PrintOverrun("Transform, dense", &Client::Transform, SameFields<v1::TransformRequest>(dense),
               mesh_of(dense));
  std::string name;
  PrintOverrun("UploadAsset, dense", [&](Client& client, const CallOptions& options) {
    if (name.empty()) name = client.AddMesh(*mesh_of(dense));
    return client.UploadAsset(name, options);
  });
}

// One client's small calls, which are not tried again, while streams that nobody reads are open.
void PrintLatencyBeside(const std::string& name, const v1::RenderRequest& heavy, int calls,
                        int connections, const v1::RenderRequest& small, int threads) {
  const WatchedServer server(
      {"--threads", std::to_string(threads), "--request-memory-mib", "4096"});
  auto frames = SameFields<v1::RenderFramesRequest>(heavy);
  frames.mutable_turntable()->set_frame_count(1000);
  const Folder folder;
  const Process others({.arguments = {kBinFolder / "hold-calls", server.address(),
                                      folder.Write("request", frames.SerializeAsString()),
                                      std::to_string(calls), std::to_string(connections)},
                        .dies_with_thread = true});
  if (!server.AwaitMetric("frustum_calls_open", calls))
    throw std::runtime_error(name + " were not admitted");

  Client client(server.address(), {.retry_while_busy = milliseconds(0)});
  std::vector<double> times(500);
  for (double& time : times) {
    v1::RenderResponse response;
    time = MedianMillis(1, [&] { Require(client.Render(small, response)); });
  }
  std::ranges::sort(times);
  fmt::print("| {:28} | {:5} | {:7} | {:6.1f} | {:6.1f} |\n", name, calls, connections, times[250],
             times[495]);
}

void BenchSharing(const BenchSettings& settings) {
  fmt::print(
      "\n| {:28} | calls | callers | p50 ms | p99 ms |\n| {:-<28} | ----: | ------: | -----: | "
      "-----: |\n",
      "a small call beside", "");
  const v1::RenderRequest small = Layers(10, 256);
  const auto beside = [&](const char* name, const v1::RenderRequest& heavy, int calls,
                          int connections) {
    PrintLatencyBeside(name, heavy, calls, connections, small, settings.threads);
  };
  const v1::RenderRequest faint = Layers(3000, 256, 0.002);
  v1::RenderRequest raw = Layers(1, 1024);
  ReadYaml("outputs: {color: {format: raw}}", raw);
  beside("nothing", small, 0, 1);
  beside("3,000 faint layers", faint, 2, 1);
  beside("3,000 faint layers", faint, 128, 1);
  beside("3,000 faint layers", faint, 64, 64);
  beside("4K with shadows", ShadowsIn4k(), 2, 2);
  beside("unread streams of raw frames", raw, 128, 1);
}

// Requests of many kinds, with the bytes that an idle server gives for each.
std::vector<std::pair<v1::RenderRequest, std::string>> SoakRequests(Random& random,
                                                                    Client& client) {
  std::vector<std::pair<v1::RenderRequest, std::string>> requests(200);
  const auto any_of = [&](const std::vector<const char*>& words) {
    return words[random.Between(0, static_cast<int>(words.size()) - 1)];
  };
  for (auto& [request, bytes] : requests) {
    request = FromYaml(fmt::format(
        "{{scene: {{lights: [{{direction: [-1, -2, -3]}}], nodes: [{{material: {{color: [1, 1, 0, "
        "{}]}}}}]}}, camera: {{view: three_point, orbit_degrees: {}}},"
        " options: {{width: {}, height: {}, visibility: {}, samples: {}, shadows: {}}}, outputs: "
        "{{color: {{format: {}}}}}}}",
        any_of({"1", "1", "1", "0.5"}), random.Between(0, 359), random.Between(16, 400),
        random.Between(16, 300), any_of({"auto", "z_buffer", "bsp", "ray_cast"}),
        any_of({"1", "1", "4"}), any_of({"false", "false", "true"}),
        any_of({"png", "png", "raw", "jpeg"})));
    v1::Node& node = *request.mutable_scene()->mutable_nodes(0);
    const v1::Mesh mesh = Cube(random.Between(1, 12));
    if (random.Chance(0.3)) {
      *node.mutable_mesh() = mesh;
    } else {
      node.set_mesh_asset(client.AddMesh(mesh));
    }
    v1::RenderResponse response;
    Require(client.Render(request, response));
    bytes = response.frame().color().data();
  }
  return requests;
}

}  // namespace

void BenchLoad(const BenchSettings& settings) {
  const BenchScenes all = MakeBenchScenes(settings.seed);
  BenchLatency(settings, all);
  BenchStopping(all);
  BenchSharing(settings);
}

// Of ten calls, two are invalid and two have a deadline of a few milliseconds. The server takes
// fewer calls than there are clients, so some are refused and tried again.
void BenchSoak(const BenchSettings& settings) {
  constexpr int kClients = 64;
  constexpr int kRounds = 10;
  constexpr int kCallsInRound = 2000;
  const WatchedServer server({"--max-calls", "48", "--threads", std::to_string(settings.threads)});
  std::vector<Client> clients;
  clients.reserve(kClients);
  for (int i = 0; i < kClients; ++i) clients.emplace_back(server.address());
  Random random(settings.seed);
  const auto requests = SoakRequests(random, clients[0]);
  std::atomic<int> right = 0, refused = 0, cancelled = 0, wrong = 0;
  fmt::print(
      "| calls | right | refused | cancelled | wrong | server MiB |\n| ----: | ----: | ------: | "
      "--------: | ----: | ---------: |\n");
  for (int round = 1; round <= kRounds; ++round) {
    InParallel(kCallsInRound, kClients, [&](size_t i) {
      Random own(round * kCallsInRound + i);
      auto [request, bytes] = requests[own.Between(0, static_cast<int>(requests.size()) - 1)];
      const int kind = own.Between(0, 9);
      if (kind == 0) request.mutable_options()->set_samples(3);
      if (kind == 1) request.mutable_scene()->add_nodes()->mutable_mesh()->add_indices(7);
      CallOptions options;
      if (kind >= 8) options.timeout = milliseconds(own.Between(1, 100));
      v1::RenderResponse response;
      const grpc::StatusCode code = clients[i % kClients].Render(request, response, options).code;
      if (kind < 2) {
        ++(code == grpc::INVALID_ARGUMENT ? refused : wrong);
      } else if (options.timeout && code == grpc::DEADLINE_EXCEEDED) {
        ++cancelled;
      } else {
        ++(code == grpc::OK && response.frame().color().data() == bytes ? right : wrong);
      }
    });
    fmt::print("| {:5} | {:5} | {:7} | {:9} | {:5} | {:10.0f} |\n", round * kCallsInRound,
               right.load(), refused.load(), cancelled.load(), wrong.load(),
               StatusMib(server.pid(), "VmRSS"));
  }
  if (wrong > 0 || !server.AwaitMetric("frustum_request_memory_bytes", 0))
    throw std::runtime_error("the soak failed");
}

}  // namespace frustum::test
