#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace frustum::cli {

// Declares one command's flags. `form` is what the help shows for a flag's value.
class Command {
 public:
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

  void Switch(const std::string& names, bool& value, const std::string& help) {
    app_.add_flag(names, value, help);
  }

  void Server(std::string& address) {
    Value("--server", address, "HOST:PORT[,...]",
          "The frustumd to use; of several, the first that answers. Default: a private one")
        ->envname("FRUSTUM_SERVER");
  }

  void Finish(const std::string& footer, std::function<void()> run) {
    app_.footer(footer);
    app_.callback(std::move(run));
  }

 private:
  CLI::App& app_;
};

}  // namespace frustum::cli
