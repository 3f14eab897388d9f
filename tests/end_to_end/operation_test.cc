// What an operator sets and sees: TLS, tokens, variables, logs and metrics.
#include <gmock/gmock.h>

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

int RenderStatus(const Folder& folder, const WatchedServer& server,
                 std::vector<std::string> flags) {
  flags.insert(flags.begin(), {"render", kExamples / "two_triangles.yaml", "-o", "a.png",
                               "--retry-seconds", "0", "--server", server.address()});
  return folder.Frustum(flags).status;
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
  v1::Image radiance;
  radiance.set_data("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x80\x80\x80");
  EXPECT_THAT(client.UploadAsset(client.AddImage(radiance)).message,
              HasSubstr("cannot be decoded"));
}

}  // namespace
}  // namespace frustum::test
