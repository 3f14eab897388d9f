// Several real servers, by themselves and behind the HAProxy of deploy/compose.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <csignal>
#include <list>

#include "client/formats/files/files.h"
#include "frustum/client.h"
#include "tests/support/name_server.h"
#include "tests/support/requests.h"
#include "tests/support/shapes.h"
#include "tests/support/watched_server.h"

namespace frustum::test {
namespace {

class Replicas : public testing::Test {
 protected:
  // Only the lines with addresses differ from what is deployed.
  std::string StartProxy() {
    sockaddr_in address = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    EXPECT_TRUE(bind(listener, generic, size) == 0 && listen(listener, 64) == 0 &&
                getsockname(listener, generic, &size) == 0);

    std::string config = client::ReadFile(FRUSTUM_SOURCE_DIR "/deploy/compose/haproxy.cfg");
    config.replace(config.find("bind :50051"), 11, fmt::format("bind fd@{}", listener));
    config.erase(config.find("server-template"));
    config.erase(config.find("resolvers"), config.find("frontend") - config.find("resolvers"));
    for (const WatchedServer& server : servers_)
      config += fmt::format("server r{} {}\n", server.pid(), server.address());
    proxy_.emplace(
        "/usr/sbin/haproxy",
        std::vector<std::string>{"-q", "-db", "-f", folder_.Write("haproxy.cfg", config)});
    close(listener);
    return fmt::format("127.0.0.1:{}", ntohs(address.sin_port));
  }

  std::string AllAddresses() const {
    std::string list;
    for (const WatchedServer& server : servers_)
      list += (list.empty() ? "" : ",") + server.address();
    return list;
  }

  void ExpectThatTheLastTwoShared(const std::string& method) const {
    for (const WatchedServer& server :
         {std::cref(*std::next(servers_.begin())), std::cref(servers_.back())})
      EXPECT_GT(server.Metric(R"(frustum_calls_total{code="OK",method=")" + method + "\"}"), 0);
  }

  // Kills the first server after `fatal_reply` replies.
  template <class Request>
  std::string Fetch(const std::string& address, Request request, int fatal_reply = -1) {
    Client client(address);
    ReadYaml("lights: [{direction: [-1, -2, -3]}]", *request.mutable_scene());
    request.mutable_scene()->add_nodes()->set_mesh_asset(client.AddMesh(Cube(20)));
    ReadYaml("view: three_point", *request.mutable_camera());
    std::string bytes;
    uint32_t replies = 0;
    const auto take = [&](const auto& reply) {
      EXPECT_EQ(reply.index(), replies++);
      bytes += reply.frame().color().data();
      if (fatal_reply-- == 0) kill(servers_.front().pid(), SIGKILL);
      return true;
    };
    Status status;
    if constexpr (std::is_same_v<Request, v1::RenderFramesRequest>) {
      status = client.RenderFrames(request, take);
    } else {
      status = client.RenderStrips(request, take);
    }
    EXPECT_TRUE(status.ok()) << status.message;
    return bytes;
  }

  template <class Request>
  void ExpectThatAKillChangesNoByte(const std::string& address, const std::string& request) {
    const WatchedServer single;
    EXPECT_TRUE(Fetch(address, FromYaml<Request>(request), 5) ==
                Fetch(single.address(), FromYaml<Request>(request)));
  }

  Folder folder_;
  std::list<WatchedServer> servers_{3};
  std::optional<client::ServerProcess> proxy_;
};

constexpr const char* kLongTurntable =
    "{options: {width: 320, height: 240}, turntable: {frame_count: 200}}";
constexpr const char* kTallPoster = "{options: {width: 900, height: 4000}, tile_size: 64}";

TEST_F(Replicas, KillBehindTheProxyLosesNoFrame) {
  ExpectThatAKillChangesNoByte<v1::RenderFramesRequest>(StartProxy(), kLongTurntable);
  ExpectThatTheLastTwoShared("RenderFrames");
}

TEST_F(Replicas, KillBehindTheProxyChangesNoByteOfAPoster) {
  ExpectThatAKillChangesNoByte<v1::RenderStripsRequest>(StartProxy(), kTallPoster);
  ExpectThatTheLastTwoShared("RenderStrips");
}

TEST_F(Replicas, KillInAListOfAddressesLosesNoFrame) {
  ExpectThatAKillChangesNoByte<v1::RenderFramesRequest>(AllAddresses(), kLongTurntable);
  ExpectThatTheLastTwoShared("RenderFrames");
}

TEST_F(Replicas, SubmissionsAreSharedAndGradedAlike) {
  const auto grade = [&](const std::string& address, const std::string& out) {
    EXPECT_EQ(folder_
                  .Frustum({"grade", kExamples / "grading/assignment.yaml",
                            kExamples / "grading/submissions", "-o", out, "--server", address})
                  .status,
              0);
    return folder_.Read(out + "/grades.csv");
  };
  EXPECT_EQ(grade(StartProxy(), "shared"), grade(servers_.front().address(), "alone"));
  ExpectThatTheLastTwoShared("CompareImage");
}

TEST_F(Replicas, ProxyPassesOverOneThatDrains) {
  const WatchedServer& leaving = servers_.front();
  const std::string proxy = StartProxy();
  // The frames are too large to wait in buffers, so the server drains until the call is ended.
  const auto request = FromYaml<v1::RenderFramesRequest>(
      "{options: {width: 2000, height: 2000}, outputs: {color: {format: raw}},"
      " turntable: {frame_count: 100}}");
  const Status status = Client(leaving.address()).RenderFrames(request, [&](auto&) {
    kill(leaving.pid(), SIGTERM);
    while (Client(leaving.address()).CheckHealth().ok()) std::this_thread::yield();
    Client client(proxy);
    for (int in_a_row = 0; in_a_row < 10;) {
      in_a_row = client.CheckHealth().ok() ? in_a_row + 1 : 0;
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    EXPECT_THAT(Client(leaving.address()).CheckHealth().message, testing::HasSubstr("NOT_SERVING"));
    return false;
  });
  EXPECT_EQ(status.code, grpc::CANCELLED);
}

TEST_F(Replicas, FrozenOneIsNamedAndLeft) {
  std::vector<std::string> warnings;
  Client client(AllAddresses(),
                {.on_warning = [&](const std::string& text) { warnings.push_back(text); }});
  const Status status =
      client.RenderFrames(FromYaml<v1::RenderFramesRequest>(kLongTurntable), [&](auto& reply) {
        if (reply.index() == 20) kill(servers_.front().pid(), SIGSTOP);
        return true;
      });
  EXPECT_TRUE(status.ok()) << status.message;
  EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr(servers_.front().address() +
                                                                " has stopped answering")));
}

// Two servers on one port, of which the name leads only to the first.
class NamedReplicas : public testing::Test {
 protected:
  bool SecondHasDrawnFrames() const {
    return second_.Metric(R"(frustum_calls_total{code="OK",method="RenderFrames"})") > 0;
  }

  WatchedServer first_{{"--listen", "127.0.0.2:0"}};
  const std::string port_ = first_.address().substr(first_.address().find(':') + 1);
  WatchedServer second_{{"--listen", "127.0.0.3:" + port_}};
  NameServer names_{{"127.0.0.2"}};
};

TEST_F(NamedReplicas, AddedOneSharesARunningJob) {
  const auto request = FromYaml<v1::RenderFramesRequest>(
      "{options: {width: 64, height: 64}, turntable: {frame_count: 1000}}");
  uint32_t replies = 0;
  bool shared = false;
  const Status status = Client(names_.Target(port_)).RenderFrames(request, [&](auto& reply) {
    EXPECT_EQ(reply.index(), replies++);
    if (replies == 1) names_.Set({"127.0.0.2", "127.0.0.3"});
    shared = shared || SecondHasDrawnFrames();
    // The job has to last until the replica is found.
    if (!shared) std::this_thread::sleep_for(std::chrono::milliseconds(50));
    return true;
  });
  EXPECT_TRUE(status.ok()) << status.message;
  EXPECT_EQ(replies, 1000);
  EXPECT_TRUE(shared);
  // Looking the name up again has made no new connection.
  std::set<std::string> peers;
  for (const Json& line : first_.Log()) {
    if (line.Has("peer")) peers.insert(line["peer"].Text());
  }
  EXPECT_EQ(peers.size(), 1);
}

TEST_F(NamedReplicas, CallGoesToTheReplacementOfTheOnlyOne) {
  Client client(names_.Target(port_));
  const v1::RenderRequest request = FromYaml("options: {width: 8, height: 8}");
  v1::RenderResponse response;
  ASSERT_TRUE(client.Render(request, response).ok());
  kill(first_.pid(), SIGKILL);
  names_.Set({"127.0.0.3"});
  EXPECT_TRUE(client.Render(request, response).ok());
  EXPECT_TRUE(second_.AwaitMetric(R"(frustum_calls_total{code="OK",method="Render"})", 1));
}

}  // namespace
}  // namespace frustum::test
