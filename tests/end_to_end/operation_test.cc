// What an operator sets and sees: TLS, tokens, variables, logs and metrics.
#include <gmock/gmock.h>

#include <csignal>
#include <thread>

#include "client/formats/files/files.h"
#include "core/render/instruction_sets.h"
#include "frustum/client.h"
#include "tests/support/requests.h"
#include "tests/support/watched_server.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

Status TryRender(const WatchedServer& server, ClientOptions options,
                 const std::string& request = "options: {width: 8, height: 8}") {
  options.retry_while_unreachable = {};
  v1::RenderResponse response;
  return Client(server.address(), options).Render(FromYaml(request), response);
}

// Writes NAME.pem and NAME.key. The certificate is its own authority.
std::string MakeCertificate(const Folder& folder, const std::string& name) {
  EXPECT_EQ(
      folder
          .Run({"openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
                "-nodes", "-subj", "/CN=" + name, "-addext", "subjectAltName=IP:127.0.0.1",
                "-keyout", name + ".key", "-out", name + ".pem"})
          .status,
      0);
  return folder.Read(name + ".pem");
}

// Signs NAME.pem anew, so that it ended yesterday.
std::string Expire(const Folder& folder, const std::string& name) {
  const Outcome outcome = folder.Run(
      {"openssl", "x509", "-in", name + ".pem", "-signkey", name + ".key", "-days", "-1"});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  folder.Write(name + ".pem", outcome.out);
  return outcome.out;
}

std::vector<std::string> TlsFlags(const Folder& folder) {
  return {"--tls-cert", folder.path() / "server.pem", "--tls-key", folder.path() / "server.key"};
}

// Sends SIGHUP to a server with one kind of file, and returns the line that it logs.
Json Reload(const WatchedServer& server) {
  const auto reports = [&] {
    std::vector<Json> lines = server.Log();
    std::erase_if(lines, [](const Json& line) {
      return line["message"].Text().find("reload") == std::string::npos;
    });
    return lines;
  };
  const size_t before = reports().size();
  kill(server.pid(), SIGHUP);
  while (reports().size() == before) std::this_thread::sleep_for(std::chrono::milliseconds(10));
  return reports().back();
}

Outcome RenderAt(const Folder& folder, const WatchedServer& server,
                 std::vector<std::string> flags) {
  flags.insert(flags.begin(), {"render", kExamples / "two_triangles.yaml", "-o", "a.png",
                               "--retry-seconds", "0", "--server", server.address()});
  return folder.Frustum(flags);
}

int RenderStatus(const Folder& folder, const WatchedServer& server,
                 std::vector<std::string> flags) {
  return RenderAt(folder, server, std::move(flags)).status;
}

TEST(Operation, OnlyAKnownTokenGetsInButHealthNeedsNone) {
  const Folder folder;
  const WatchedServer server({"--token-file", folder.Write("tokens", "old\r\nnew\n")});
  EXPECT_EQ(TryRender(server, {}).code, grpc::UNAUTHENTICATED);
  EXPECT_EQ(TryRender(server, {.token = "ne"}).code, grpc::UNAUTHENTICATED);
  EXPECT_TRUE(TryRender(server, {.token = "old"}).ok());
  EXPECT_EQ(RenderStatus(folder, server, {"--token-file", folder.Write("mine", "new\n")}), 0);
  EXPECT_EQ(RenderStatus(folder, server, {}), 3);
  EXPECT_EQ(folder.Frustum({"health", "--server", server.address()}).status, 0);
}

TEST(Operation, EveryInstructionSetCanBeChosenAndDrawsTheSameBytes) {
  const Folder folder;
  std::string expected;
  for (const std::string& name : InstructionSetNames()) {
    const WatchedServer server({"--kernels", name});
    EXPECT_EQ(server.Log().at(0)["kernels"].Text(), name);
    const Outcome drawn = folder.Frustum({"render", kExamples / "two_triangles.yaml", "--server",
                                          server.address(), "-o", name + ".png"});
    ASSERT_EQ(drawn.status, 0) << drawn.err;
    const std::string bytes = client::ReadFile(folder.path() / (name + ".png"));
    if (expected.empty()) expected = bytes;
    EXPECT_EQ(bytes, expected) << name;
  }
  const Outcome refused =
      folder.Run({"timeout", "20", kBinFolder / "frustumd", "--kernels", "MMX"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr(InstructionSetName()));
}

TEST(Operation, TlsNeedsTheRightAuthorityAndName) {
  const Folder folder;
  const std::string authority = MakeCertificate(folder, "server");
  const WatchedServer server(
      {"--tls-cert", folder.path() / "server.pem", "--tls-key", folder.path() / "server.key"});
  EXPECT_TRUE(TryRender(server, {.tls_ca = authority}).ok());
  EXPECT_EQ(TryRender(server, {}).code, grpc::UNAVAILABLE);
  EXPECT_EQ(TryRender(server, {.tls_ca = MakeCertificate(folder, "other")}).code,
            grpc::UNAVAILABLE);
  EXPECT_EQ(TryRender(server, {.tls_ca = authority, .tls_server_name = "other"}).code,
            grpc::UNAVAILABLE);
}

TEST(Operation, MutualTlsNeedsAKnownClient) {
  const Folder folder;
  for (const char* name : {"server", "friend", "stranger"}) MakeCertificate(folder, name);
  const WatchedServer server({"--tls-cert", folder.path() / "server.pem", "--tls-key",
                              folder.path() / "server.key", "--tls-client-ca",
                              folder.path() / "friend.pem"});
  EXPECT_EQ(RenderStatus(
                folder, server,
                {"--tls-ca", "server.pem", "--tls-cert", "friend.pem", "--tls-key", "friend.key"}),
            0);
  EXPECT_EQ(RenderStatus(folder, server,
                         {"--tls-ca", "server.pem", "--tls-cert", "stranger.pem", "--tls-key",
                          "stranger.key"}),
            3);
  EXPECT_EQ(RenderStatus(folder, server, {"--tls-ca", "server.pem"}), 3);
}

TEST(Operation, ServerAndCommandLineReadATokenFileAlike) {
  const Folder folder;
  const WatchedServer server({"--token-file", folder.Write("tokens", "# revoked: old\nnew\n")});
  for (const char* word : {"#", "revoked:", "old"})
    EXPECT_EQ(TryRender(server, {.token = word}).code, grpc::UNAUTHENTICATED);
  EXPECT_EQ(RenderStatus(folder, server, {"--token-file", "tokens"}), 0);

  folder.Write("bad", "new\nold is revoked\n");
  for (const Outcome& outcome :
       {RenderAt(folder, server, {"--token-file", "bad"}),
        folder.Run({"timeout", "20", kBinFolder / "frustumd", "--token-file", "bad"})}) {
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("bad:2: this line has a space"));
  }
}

TEST(Operation, SighupTakesNewTokensButNotThoseOfABadFile) {
  const Folder folder;
  const WatchedServer server({"--token-file", folder.Write("tokens", "old\n")});
  folder.Write("tokens", "# old\nnew\n");
  EXPECT_EQ(Reload(server)["level"].Text(), "info");
  for (const char* bad : {"old\nand more\n", "# nobody\n", ""}) {
    folder.Write("tokens", bad);
    EXPECT_THAT(Reload(server)["error"].Text(), HasSubstr("tokens:"));
    EXPECT_TRUE(TryRender(server, {.token = "new"}).ok());
    EXPECT_EQ(TryRender(server, {.token = "old"}).code, grpc::UNAUTHENTICATED);
  }
}

TEST(Operation, SighupTakesANewCertificateButNotABadOne) {
  const Folder folder;
  const std::string first = MakeCertificate(folder, "server");
  const WatchedServer server(TlsFlags(folder));
  Client connected(server.address(), {.tls_ca = first});
  ASSERT_TRUE(connected.Connect().ok());

  const std::string second = MakeCertificate(folder, "server");
  EXPECT_TRUE(TryRender(server, {.tls_ca = first}).ok());
  EXPECT_EQ(Reload(server)["level"].Text(), "info");
  EXPECT_THAT(TryRender(server, {.tls_ca = first}).message, HasSubstr("do not vouch"));
  EXPECT_TRUE(connected.CheckHealth().ok());

  Expire(folder, "server");
  EXPECT_THAT(Reload(server)["error"].Text(), HasSubstr("expired"));
  folder.Write("server.pem", first);
  EXPECT_THAT(Reload(server)["error"].Text(), HasSubstr("does not belong"));
  EXPECT_TRUE(TryRender(server, {.tls_ca = second}).ok());
}

TEST(Operation, ExpiredCertificateIsNamedByServerAndClient) {
  const Folder folder;
  MakeCertificate(folder, "server");
  Expire(folder, "server");
  const WatchedServer server(TlsFlags(folder));
  EXPECT_THAT(server.Log().back()["message"].Text(), HasSubstr("the certificate expired on"));
  const Outcome outcome = RenderAt(folder, server, {"--tls-ca", "server.pem"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("the certificate expired on"));
  EXPECT_THAT(outcome.err, testing::Not(HasSubstr("start frustumd")));
}

TEST(Operation, KeyOfAnotherCertificateIsNamedBeforeAnyCall) {
  const Folder folder;
  const std::string certificate = MakeCertificate(folder, "server");
  MakeCertificate(folder, "other");
  const WatchedServer server(TlsFlags(folder));
  const Outcome outcome =
      RenderAt(folder, server, {"--tls-cert", "server.pem", "--tls-key", "other.key"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("other.key: the key does not belong to the certificate"));
  EXPECT_THAT(
      TryRender(server, {.tls_certificate = certificate, .tls_key = folder.Read("other.key")})
          .message,
      HasSubstr("the key does not belong to the certificate"));
}

TEST(Operation, HealthIsNotServingOnOldAndNewConnectionsWhileCallsFinish) {
  const WatchedServer server;
  Client client(server.address());
  // The frames are too large to wait in buffers, so the call lasts until they are read.
  const auto request = FromYaml<v1::RenderFramesRequest>(
      "{options: {width: 2000, height: 2000}, outputs: {color: {format: raw}},"
      " turntable: {frame_count: 8}}");
  const Status status = client.RenderFrames(request, [&](const v1::RenderFramesResponse& reply) {
    if (reply.index() > 0) return true;
    kill(server.pid(), SIGTERM);
    while (client.CheckHealth().ok()) std::this_thread::yield();
    EXPECT_THAT(client.CheckHealth().message, HasSubstr("NOT_SERVING"));
    EXPECT_THAT(Folder().Frustum({"health", "--server", server.address()}).err,
                HasSubstr("NOT_SERVING"));
    EXPECT_THAT(TryRender(server, {.retry_while_busy = {}}).message, HasSubstr("shutting down"));
    return true;
  });
  EXPECT_TRUE(status.ok()) << status.message;
}

TEST(Operation, UnixSocketIsTakenOverOnlyFromADeadServer) {
  const Folder folder;
  const std::string address = "unix:" + (folder.path() / "socket").string();
  std::optional<WatchedServer> server(std::in_place, std::vector<std::string>{"--listen", address});
  for (const std::string& same : {address, std::string("unix:%73ocket")}) {
    const Outcome second = folder.Run({"timeout", "20", kBinFolder / "frustumd", "--listen", same});
    EXPECT_EQ(second.status, 3);
    EXPECT_THAT(second.err, HasSubstr("in use by another server"));
  }
  EXPECT_TRUE(TryRender(*server, {}).ok());
  server.reset();
  ASSERT_TRUE(folder.Names().contains("socket"));
  EXPECT_TRUE(TryRender(WatchedServer({"--listen", address}), {}).ok());
}

TEST(Operation, ListeningBeyondLoopbackTakesAuthenticationOrAFlag) {
  const Outcome outcome =
      Folder().Run({"timeout", "20", kBinFolder / "frustumd", "--listen", "0.0.0.0:0"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("--allow-unauthenticated"));
}

TEST(Operation, VariableIsASettingAndAFlagTakesItsPlace) {
  const WatchedServer server({"--request-memory-mib", "70"},
                             "export FRUSTUMD_ASSET_CACHE_MIB=5 FRUSTUMD_REQUEST_MEMORY_MIB=9");
  EXPECT_EQ(server.Metric("frustum_asset_cache_limit_bytes"), 5 << 20);
  EXPECT_EQ(server.Metric("frustum_request_memory_limit_bytes"), 70 << 20);
}

TEST(Operation, EachCallIsCountedAndLoggedUnderTheIdThatItsCallerGets) {
  const WatchedServer server;
  const Status status = TryRender(server, {}, R"(scene: {nodes: [{mesh_asset: "\"}\n{\e[0m"}]})");
  ASSERT_TRUE(
      server.AwaitMetric(R"(frustum_calls_total{code="INVALID_ARGUMENT",method="Render"})", 1));
  ASSERT_TRUE(server.AwaitMetric("frustum_calls_open", 0));
  EXPECT_EQ(server.Metric(R"(frustum_call_seconds_count{method="Render"})"), 1);
  const Json line = server.Log().back();
  EXPECT_EQ(line["request_id"].Text(), status.request_id);
  EXPECT_EQ(line["error"].Text(), status.message);
}

TEST(Operation, ImageFormatOffTheListIsNotDecoded) {
  const WatchedServer server;
  Client client(server.address());
  using namespace std::string_literals;
  v1::Image gif;
  gif.set_data("GIF89a\1\0\1\0\x80\0\0\0\0\0\xFF\xFF\xFF,\0\0\0\0\1\0\1\0\0\2\2D\1\0;"s);
  EXPECT_THAT(client.UploadAsset(client.AddImage(gif)).message, HasSubstr("cannot be decoded"));
}

}  // namespace
}  // namespace frustum::test
