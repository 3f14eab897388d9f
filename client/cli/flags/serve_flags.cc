#include "client/cli/flags/serve_flags.h"

#include <set>

#include "client/cli/flags/shared_flags.h"
#include "client/cli/output/output_flags.h"

namespace frustum::client {
namespace {

// By the word that the help shows for its value.
web::RenderParameter::Kind KindOfFlag(const CLI::Option& option, const std::string& form) {
  using enum web::RenderParameter::Kind;
  if (option.get_expected_max() == 0) return kSwitch;
  for (const OutputFlag& output : kOutputFlags) {
    if (option.check_name(output.flag)) return kOutput;
  }
  if (form == "FILE" || form == "FOLDER" || form == "IMAGE" || form == "SCENE")
    return kUploadedFile;
  if (form == "N" || option.check_name("--tile")) return kInteger;
  const std::set<std::string> numbers = {"FACTOR", "LENGTH", "PIXELS", "SECONDS", "STEPS"};
  return numbers.contains(form) ? kNumber : kText;
}

// All but those that choose a server.
std::vector<web::RenderParameter> ParametersOf(const CLI::App& render) {
  std::vector<web::RenderParameter> parameters;
  for (const CLI::Option* option : render.get_options()) {
    if (option == render.get_help_ptr() || option->get_group() == Command::kServerGroup) continue;
    const std::string form = option->get_type_name().substr(0, option->get_type_name().find(':'));
    for (const std::string& name : option->get_lnames())
      parameters.push_back({name, KindOfFlag(*option, form), form,
                            name.starts_with("no-") ? "The opposite of " + name.substr(3)
                                                    : option->get_description()});
  }
  return parameters;
}

void AddAccessFlags(Command& command, ServeFlags& flags) {
  constexpr const char* kGroup = "Access";
  // As from a shell's variable that is not set. The server would otherwise start unguarded.
  const auto refuse_empty = [](const std::string& value) {
    return value.empty() ? "it is empty" : "";
  };
  command
      .Value("--token-file", flags.token_file, "FILE",
             "Require of visitors one of these tokens, one on each line")
      ->check(refuse_empty)
      ->group(kGroup);
  command
      .Value("--token", flags.token, "TOKEN",
             "Require this one. Other users can see a flag, but not a variable")
      ->envname("FRUSTUM_SERVE_TOKEN")
      ->check(refuse_empty)
      ->group(kGroup);
  command
      .Switch("--allow-unauthenticated", flags.allow_unauthenticated,
              "Listen beyond loopback with no token")
      ->group(kGroup);
  command
      .Repeated("--allow-host", flags.hosts, "NAME,...",
                "Other names by which it is reached, such as a proxy's")
      ->delimiter(',')
      ->group(kGroup);
  command
      .Switch("--no-sandbox", flags.no_sandbox,
              "Read uploads unconfined, where the kernel has no Landlock")
      ->group(kGroup);
}

void AddLimitFlags(Command& command, web::Limits& limits) {
  const auto add = [&](const char* name, int& value, const char* form, const char* help) {
    constexpr int kLargestLimit = 1'000'000;
    command.Value(name, value, form, fmt::format("{}. Default: {}", help, value))
        ->check(CLI::Range(1, kLargestLimit).description(""))
        ->group("Limits");
  };
  add("--max-upload-mib", limits.upload_mib, "MIB", "One request's body");
  add("--max-rate", limits.rate, "N", "Uploads a minute from one address");
  add("--max-requests", limits.open_requests, "N", "Of each kind, that may run or wait at once");
  add("--max-connections", limits.connections, "N", "Past this, an idle one is closed");
  add("--max-seconds", limits.seconds, "S", "For reading and drawing one upload");
  add("--max-memory-mib", limits.memory_mib, "MIB", "For reading one upload");
  add("--stall-seconds", limits.stall_seconds, "S", "For a request's headers, or any pause");
}

}  // namespace

void AddServeCommand(CLI::App& app, CommonFlags& common, ServeFlags& flags) {
  Command command(app, "serve", "Serve a playground, a self-check for students, and plain HTTP");
  command.Value("SCENE", common.input, "",
                "A scene file or a model for the playground to start with");
  command.Value("--listen", flags.listen, "HOST:PORT",
                "Port 0 takes any free port. Default: " + flags.listen);
  command.Value("--assignment", flags.assignment, "FILE",
                "Let students check their results against its visible tests");
  command.Switch("--check-only", flags.check_only,
                 "Serve only that, and draw nothing for visitors");
  AddModelFlags(command, common);
  AddAccessFlags(command, flags);
  AddLimitFlags(command, flags.limits);
  command.Server(common.server, "a private one", /*is_a_server_itself=*/true);
  command.Finish(
      "SIGTERM or Ctrl-C lets open requests finish. /openapi.json describes the routes.\n\n"
      "Examples:\n"
      "  frustum serve model.glb\n"
      "  frustum serve --assignment assignment.yaml --listen 0.0.0.0:8080 --token-file token.txt\n"
      "  curl -F file=@model.glb -o model.png 'http://127.0.0.1:8080/v1/render?size=400x300'",
      [&] { RunServe(common, flags, ParametersOf(*app.get_subcommand("render"))); });
}

}  // namespace frustum::client
