// frustum-bench: measures Frustum beside its peers, in one run.
#include <CLI/CLI.hpp>
#include <cstdio>
#include <cstdlib>

#include "system/parallel.h"
#include "tests/bench/harness.h"

namespace frustum::test {
namespace {

const std::map<std::string, void (*)(const BenchSettings&)> kSuites = {
    {"calls", BenchCalls},       {"class", BenchClass},       {"diagnosis", BenchDiagnosis},
    {"everyday", BenchEveryday}, {"frames", BenchFrames},     {"load", BenchLoad},
    {"motion", BenchMotion},     {"requests", BenchRequests}, {"sizes", BenchSizes},
    {"soak", BenchSoak},         {"threads", BenchThreads},   {"visibility", BenchVisibility},
};

int Main(int argc, char** argv) {
  BenchSettings settings = {.threads = UsableProcessors()};
  std::vector<std::string> suites = {"sizes",    "calls",  "frames", "everyday",
                                     "requests", "motion", "threads"};
  CLI::App app("Measures Frustum beside its peers.", "./dev bench");
  app.option_defaults()->always_capture_default();
  app.add_option("SUITE", suites, "What to measure")->check(CLI::IsMember(kSuites));
  app.add_option("--threads", settings.threads, "For Frustum and its peers alike")
      ->check(CLI::Range(1, 256));
  app.add_option("--frames", settings.frames, "In each turntable")->check(CLI::Range(1, 10'000));
  app.add_option("--exercises", settings.exercises, "Random scenes to diagnose")
      ->check(CLI::Range(1, 1000));
  app.add_option("--seed", settings.seed, "Turns and places the objects");
  app.add_option("--scene", settings.only, "Only these scenes")
      ->check(CLI::IsMember({"bunny",    "dense",     "crowd",     "city",     "overdraw",
                             "room",     "homework",  "house",     "engine",   "product",
                             "bunny_4x", "city_4x",   "house_4x",  "room_mip", "wireframe",
                             "points",   "bunny_128", "house_128", "shadow",   "glass"}));
  app.add_flag("--avx2", settings.avx2, "In frames and everyday, keep both renderers from AVX-512");
  CLI11_PARSE(app, argc, argv);

  // A child's peak memory starts from that of this process, which every suite raises.
  std::stable_partition(suites.begin(), suites.end(),
                        [](const std::string& suite) { return suite == "sizes"; });
  setenv("LP_NUM_THREADS", std::to_string(settings.threads).c_str(), 1);
  // In Mesa, "avx" turns off only AVX-512.
  if (settings.avx2) setenv("GALLIUM_OVERRIDE_CPU_CAPS", "avx", 1);
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  for (const std::string& suite : suites) {
    kSuites.at(suite)(settings);
    std::puts("");
  }
  return 0;
}

}  // namespace
}  // namespace frustum::test

int main(int argc, char** argv) {
  try {
    return frustum::test::Main(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "frustum-bench: %s\n", error.what());
    return 1;
  }
}
