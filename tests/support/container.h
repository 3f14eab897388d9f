// The conditions of a container, for one thread of a test.
#pragma once

#include <functional>

namespace frustum::test {

// Runs `action` on a thread that, with every program that it starts, is denied new namespaces, as
// Docker's and Kubernetes' default seccomp profiles deny them.
void WithoutNamespaces(const std::function<void()>& action);

// Runs `action` on a thread that has an ordinary user, if this process is root.
void WithoutRoot(const std::function<void()>& action);

}  // namespace frustum::test
