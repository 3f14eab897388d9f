// frustum-fuzz: libFuzzer on the target that FRUSTUM_FUZZ names. Without that, it lists them.
#include <cstdio>
#include <cstdlib>

#include "client/formats/files/files.h"
#include "tests/fuzz/targets.h"

namespace {

const frustum::test::FuzzTarget* fuzz_target = nullptr;

}  // namespace

// Puts the seeds in the corpus, if a folder is the first argument.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  const char* name = std::getenv("FRUSTUM_FUZZ");
  if (name == nullptr) {
    for (const auto& entry : frustum::test::FuzzTargets()) std::puts(entry.first.c_str());
    std::exit(0);
  }
  fuzz_target = &frustum::test::FuzzTargets().at(name);
  const std::filesystem::path corpus = *argc > 1 ? (*argv)[1] : "";
  for (size_t i = 0; std::filesystem::is_directory(corpus) && i < fuzz_target->seeds.size(); ++i)
    frustum::client::WriteFile(corpus / ("seed" + std::to_string(i)), fuzz_target->seeds[i]);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  fuzz_target->Accepts({data, data + size});
  return 0;
}
