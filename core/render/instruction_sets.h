// The instruction set that the vector kernels run on. All give the same bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum {

// The name of the one in use, such as "AVX2".
const char* InstructionSetName();

// The names of those that this machine can run, the fastest first.
std::vector<std::string> InstructionSetNames();

// Has the whole process use this one from now on. Requires one of those names, and that no kernel
// is running.
void UseInstructionSet(std::string_view name);

}  // namespace frustum
