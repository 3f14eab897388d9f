// A server under load: latency, how soon work stops, and a soak.
#include <fmt/core.h>

#include <atomic>
#include <mutex>

#include "system/parallel.h"
#include "tests/bench/harness.h"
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

// From the deadline to the end of the call in the server's own log. Some of the deadlines fall in
// the building of a tree.
void BenchStopping(const BenchScenes& all) {
  fmt::print(
      "\n| method         | most ms past a deadline |\n| -------------- | ----------------------: "
      "|\n");
  for (const std::string method : {"z_buffer", "hierarchical_z", "bsp", "ray_cast"}) {
    const WatchedServer server;
    Client client(server.address());
    v1::RenderRequest request = all.Named(method == "bsp" ? "bunny" : "dense");
    const std::string& mesh = request.scene().nodes(0).mesh_asset();
    Require(client.UploadAsset(client.AddMesh(all.assets.by_name.at(mesh).mesh())));
    ReadYaml("{width: 8000, height: 8000, samples: 16, visibility: " + method + "}",
             *request.mutable_options());
    double most = 0;
    for (int deadline = 30; deadline < 1500; deadline += deadline / 2) {
      v1::RenderResponse response;
      if (client.Render(request, response, {milliseconds(deadline)}).code !=
              grpc::DEADLINE_EXCEEDED ||
          !server.AwaitMetric("frustum_calls_open", 0))
        throw std::runtime_error("a call did not end by its deadline");
      most = std::max(most, server.Log().back()["millis"].Number() - deadline);
    }
    fmt::print("| {:14} | {:23.0f} |\n", method, most);
  }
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
