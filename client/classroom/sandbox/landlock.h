// Confinement of files without namespaces; see landlock(7).
#pragma once

#include "client/classroom/sandbox/file_view.h"
#include "system/descriptor.h"

namespace frustum::client {

// The version of the kernel's Landlock interface, or 0 if there is none to be had.
int LandlockVersion();

// From this version on, Landlock keeps a program's signals from processes outside.
inline constexpr int kLandlockScopesSignals = 6;

// For ProcessOptions. It allows reading the view, /proc and `home`/input, and anything in
// `home`/work and `home`/tmp. `shared_memory` also allows files in /dev/shm, but no listing of
// them. Throws a std::system_error.
Descriptor LandlockRuleset(const FileView& view, const std::filesystem::path& home,
                           bool shared_memory);

// A ruleset that allows only reading and running what is `readable`, and making, changing and
// removing plain files and folders in those that are `writable`. Throws a std::system_error.
Descriptor LandlockRulesetForFiles(const std::vector<std::filesystem::path>& readable,
                                   const std::vector<std::filesystem::path>& writable);

}  // namespace frustum::client
