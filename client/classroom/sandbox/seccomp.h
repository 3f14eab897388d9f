// Confinement of what Landlock does not cover.
#pragma once

#include <linux/filter.h>

#include <vector>

namespace frustum::client {

// A filter for ProcessOptions that goes with a Landlock ruleset of that version. It denies sockets,
// new namespaces, what outlives a process, and leaving the process group by which a program is
// killed. If the program `shares_user` with the grader, it also denies what that user's other
// processes and files are open to.
std::vector<sock_filter> SeccompProgram(int landlock_version, bool shares_user);

}  // namespace frustum::client
