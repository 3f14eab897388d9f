#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "client/cli/connection/server_flags.h"

namespace frustum::client {

// Declares one command's flags. `form` is what the help shows for a flag's value.
class Command {
 public:
  static constexpr const char* kServerGroup = "Server";

  Command(CLI::App& program, const std::string& name, const std::string& purpose)
      : app_(*program.add_subcommand(name, purpose)) {}

  template <typename T>
  CLI::Option* Value(const std::string& names, T& value, const std::string& form,
                     const std::string& help) {
    return app_.add_option(names, value, help)->type_name(form);
  }

  template <typename T>
  CLI::Option* Value(const std::string& names, std::optional<T>& value, const std::string& form,
                     const std::string& help) {
    return app_
        .add_option_function<T>(
            names, [&](const T& given) { value = given; }, help)
        ->type_name(form);
  }

  void Count(const std::string& names, std::optional<int>& value, int most, const std::string& form,
             const std::string& help) {
    Value(names, value, form, help)->check(CLI::Range(1, most).description(""));
  }

  // One value each time that the flag is given.
  CLI::Option* Repeated(const std::string& names, std::vector<std::string>& values,
                        const std::string& form, const std::string& help) {
    return Value(names, values, form, help)->allow_extra_args(false);
  }

  CLI::Option* Switch(const std::string& names, bool& value, const std::string& help) {
    return app_.add_flag(names, value, help);
  }

  // Each of these has a variable of the environment too. In a command that `is_a_server_itself`,
  // --token and --tls would be taken for its own, and so are --server-token and --server-tls.
  void Server(ServerFlags& flags, const std::string& by_default = "a private one",
              bool is_a_server_itself = false) {
    const std::string dashes = is_a_server_itself ? "--server-" : "--";
    const auto add = [&](CLI::Option* option, const char* variable) {
      return option->envname(variable)->group(kServerGroup);
    };
    add(Value("--server", flags.address, "HOST:PORT[,...]",
              "The frustumd to use, or several that share the work. Default: " + by_default),
        "FRUSTUM_SERVER");
    add(Value(dashes + "token-file", flags.token_file, "FILE", "A file with the bearer token"),
        "FRUSTUM_TOKEN_FILE");
    add(Value(dashes + "token", flags.token, "TOKEN", "The token itself"), "FRUSTUM_TOKEN");
    add(app_.add_flag(dashes + "tls", flags.tls, "Use TLS, as each of the next four implies"),
        "FRUSTUM_TLS");
    add(Value(dashes + "tls-ca", flags.tls_ca, "FILE",
              "The authorities to trust. Default: the system's"),
        "FRUSTUM_TLS_CA");
    add(Value(dashes + "tls-cert", flags.tls_cert, "FILE", "This client's certificate"),
        "FRUSTUM_TLS_CERT");
    add(Value(dashes + "tls-key", flags.tls_key, "FILE", "Its private key"), "FRUSTUM_TLS_KEY");
    add(Value(dashes + "tls-server-name", flags.tls_server_name, "NAME",
              "The name in the server's certificate"),
        "FRUSTUM_TLS_SERVER_NAME");
    add(Value("--retry-seconds", flags.retry_seconds, "S",
              std::string("How long to try a busy or lost server. Default: ") +
                  (is_a_server_itself ? "15" : "120 and 10")),
        "FRUSTUM_RETRY_SECONDS")
        ->check(CLI::Range(0.0, 1e6).description(""));
  }

  // With a second name that turns it off.
  void Toggle(const std::string& name, std::optional<bool>& value, const std::string& help) {
    app_.add_flag_function(
            "--" + name + ",!--no-" + name, [&](int64_t count) { value = count > 0; }, help)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }

  void Finish(const std::string& footer, std::function<void()> run) {
    app_.footer(footer);
    app_.callback(std::move(run));
  }

 private:
  CLI::App& app_;
};

}  // namespace frustum::client
