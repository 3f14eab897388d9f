#include "core/render/instruction_sets.h"

#include <hwy/targets.h>

#include "system/precondition.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/render/instruction_sets.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace frustum::HWY_NAMESPACE {

int64_t TargetOfKernels() { return HWY_TARGET; }

}  // namespace frustum::HWY_NAMESPACE

#if HWY_ONCE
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

HWY_EXPORT(TargetOfKernels);

// It asks a kernel, and so cannot differ from what the others run on.
const char* InstructionSetName() {
  return hwy::TargetName(HWY_DYNAMIC_DISPATCH(TargetOfKernels)());
}

std::vector<std::string> InstructionSetNames() {
  std::vector<std::string> names;
  for (const int64_t target : UsableTargets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void UseInstructionSet(std::string_view name) {
  for (const int64_t target : UsableTargets()) {
    // Highway 1.0 forgets DisableTargets whenever it is asked what the processor supports.
    if (name == hwy::TargetName(target)) hwy::SetSupportedTargetsForTest(target);
  }
  FRUSTUM_REQUIRE(name == InstructionSetName());
}

}  // namespace frustum
#endif
