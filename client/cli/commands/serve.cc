#include "client/cli/commands/serve.h"

#include <absl/strings/ascii.h>

#include <climits>

#include "client/classroom/assignment/assignment.h"
#include "client/classroom/sandbox/landlock.h"
#include "client/cli/commands/open_scene.h"
#include "client/cli/connection/kept_server.h"
#include "client/web/serve.h"
#include "credentials/token_file.h"
#include "system/heap.h"

namespace frustum::client {
namespace {

std::vector<std::string> VisitorsTokens(const ServeFlags& flags) {
  constexpr size_t kShortestSafeToken = 16;
  std::vector<std::string> tokens;
  if (!flags.token_file.empty()) tokens = TokensInFile(flags.token_file);
  if (!flags.token.empty() && !IsToken(tokens.emplace_back(WithoutBlanks(flags.token))))
    BadInput("--token: a token is printable ASCII without spaces");
  if (std::ranges::any_of(tokens,
                          [](const auto& token) { return token.size() < kShortestSafeToken; }))
    Warn("a short token can be guessed; openssl rand -hex 16 makes a good one");
  return tokens;
}

web::GateOptions GateOf(const ServeFlags& flags, bool on_loopback) {
  web::GateOptions gate = {.any_address = !on_loopback, .tokens = VisitorsTokens(flags)};
  if (!on_loopback && gate.tokens.empty() && !flags.allow_unauthenticated)
    BadInput(
        "--listen {}: other machines could reach it; give --token-file FILE, or "
        "--allow-unauthenticated to let in anybody",
        flags.listen);
  for (const std::string& host : flags.hosts) {
    if (host.empty() || host.find_first_of("/* ") != std::string::npos)
      BadInput("--allow-host {}: expected a name, such as frustum.example.edu", Quoted(host));
    gate.proxies.push_back(absl::AsciiStrToLower(host));
  }
  gate.hosts.push_back(web::HostOf(flags.listen));
  if (std::array<char, HOST_NAME_MAX + 1> name{};
      !on_loopback && gethostname(name.data(), HOST_NAME_MAX) == 0)
    gate.hosts.insert(gate.hosts.end(),
                      {web::HostOf(name.data()), web::HostOf(name.data()) + ".local"});
  return gate;
}

// The server's flags as their variables, for a process that starts in another folder.
std::vector<std::string> VariablesOf(const ServerFlags& flags) {
  std::vector<std::string> variables;
  const auto add = [&](const char* name, const std::string& value) {
    if (!value.empty()) variables.push_back(fmt::format("FRUSTUM_{}={}", name, value));
  };
  const auto whole = [](const std::string& file) {
    return file.empty() ? file : std::filesystem::absolute(file).string();
  };
  const std::string socket = flags.address.starts_with("unix:") ? flags.address.substr(5) : "";
  add("SERVER", socket.empty() || socket[0] == '/' ? flags.address : "unix:" + whole(socket));
  add("TOKEN", OptionsOf(flags).token);
  add("TLS", flags.tls ? "1" : "");
  add("TLS_CA", whole(flags.tls_ca));
  add("TLS_CERT", whole(flags.tls_cert));
  add("TLS_KEY", whole(flags.tls_key));
  add("TLS_SERVER_NAME", flags.tls_server_name);
  add("RETRY_SECONDS", fmt::to_string(flags.retry_seconds.value_or(0)));
  return variables;
}

// Visitors are told the names of the files, but not where they are.
std::shared_ptr<const web::LoadedScene> SceneToShow(OpenScene& scene) {
  auto loaded = std::make_shared<web::LoadedScene>();
  loaded->name = scene.input().path().filename();
  loaded->request = scene.input().request();
  for (const auto& [asset, origin] : scene.input().assets().origins()) {
    loaded->origins[asset] = std::filesystem::path(origin).filename();
    if (const auto bytes = scene.client().FindAsset(asset)) loaded->asset_bytes += bytes->size();
  }
  return loaded;
}

}  // namespace

void RunServe(const CommonFlags& common, const ServeFlags& flags,
              std::vector<web::RenderParameter> render_parameters) {
  constexpr double kSecondsOfRetries = 15;
  if (flags.check_only && (flags.assignment.empty() || !common.input.empty()))
    BadInput("--check-only needs --assignment, and shows no SCENE");
  for (const std::string& file : {common.input, flags.assignment}) {
    if (!file.empty()) CheckReadable(file);
  }
  web::HttpServer server(flags.listen, flags.limits);
  web::SiteOptions options = {.limits = flags.limits,
                              .gate = GateOf(flags, server.IsOnLoopback()),
                              .only_self_check = flags.check_only,
                              .render_parameters = std::move(render_parameters)};
  if (!flags.no_sandbox && LandlockVersion() == 0)
    Warn(
        "this kernel has no Landlock, so uploaded models, scenes and archives are refused; "
        "--no-sandbox reads them unconfined");

  std::optional<KeptServer> private_server;
  ServerFlags service = common.server;
  // Its own limit on time comes later than a job's, which can tell the caller more.
  if (service.address.empty())
    service = {.address = private_server.emplace(2 * flags.limits.seconds + 30).Address()};
  service.retry_seconds = common.server.retry_seconds.value_or(kSecondsOfRetries);
  const auto connection = std::make_shared<Connection>(service);
  Client& client = connection->client();
  // A wrong token is found out now, and not by the first visitor.
  v1::ListMistakesResponse mistakes;
  if (const Status status = client.ListMistakes({}, mistakes); !status.ok())
    ServiceFailed("--server {}: {}{}", service.address, status.message,
                  status.code == grpc::UNAUTHENTICATED ? "; see --server-token-file" : "");

  std::optional<Assignment> assignment;
  if (!flags.assignment.empty())
    options.assignment =
        &assignment.emplace(flags.assignment, client, Warn, Assignment::Use::kSelfCheck);
  std::optional<OpenScene> scene;
  if (!common.input.empty()) {
    scene.emplace(common, connection,
                  SceneOptions{.model = common.scene.Model(), .for_picture = true});
    // What is wrong with it is said here, with its line, and not to a browser.
    scene->Render(scene->input().request());
    options.scene = SceneToShow(*scene);
  }
  ReturnFreedMemory();

  const ScratchFolder scratch;
  const web::ConfinedJobs jobs(scratch.path(), VariablesOf(service), flags.limits,
                               !flags.no_sandbox);
  web::Serve(server, client, jobs, options, [&] {
    fmt::print("listening on {}\n", server.Url());
    std::fflush(stdout);
  });
}

}  // namespace frustum::client
