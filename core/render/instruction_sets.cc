#include "core/render/instruction_sets.h"

#include <hwy/targets.h>

#include "system/precondition.h"

namespace frustum {
namespace {

std::vector<int64_t> UsableTargets() {
  // Highway does not count NEON as supported on a processor without AES, such as that of the
  // Raspberry Pi 4, but then still runs the kernels of the compiler's own instruction set.
  std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  if (targets.empty()) targets.push_back(HWY_STATIC_TARGET);
  return targets;
}

}  // namespace

const char* InstructionSetName() { return hwy::TargetName(UsableTargets().front()); }

std::vector<std::string> InstructionSetNames() {
  std::vector<std::string> names;
  for (const int64_t target : UsableTargets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void UseInstructionSet(std::string_view name) {
  for (const int64_t target : UsableTargets()) {
    // A faster target has a lower bit.
    if (name == hwy::TargetName(target)) hwy::DisableTargets(target - 1);
  }
  FRUSTUM_REQUIRE(name == InstructionSetName());
}

}  // namespace frustum
