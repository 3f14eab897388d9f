#pragma once

#include <cstdio>
#include <cstdlib>

// States what a function requires of its caller. Where FRUSTUM_ASSERTIONS is on, as in every build
// that has the tests, a broken precondition ends the program with its place and its text. Elsewhere
// the condition is compiled but not evaluated.
//
// It is for the project's own errors. Bad input is refused with a message before it gets this far.
// <cassert> will not do: NDEBUG also changes inline code of Abseil and gRPC, which must then match
// the installed libraries.
#ifdef FRUSTUM_ASSERTIONS
#define FRUSTUM_REQUIRE(condition) \
  ((condition) ? void() : ::frustum::AbortOnBrokenPrecondition(#condition, __FILE__, __LINE__))
#else
#define FRUSTUM_REQUIRE(condition) static_cast<void>(sizeof(!(condition)))
#endif

namespace frustum {

[[noreturn, gnu::cold]] inline void AbortOnBrokenPrecondition(const char* condition,
                                                              const char* file, int line) {
  std::fprintf(stderr, "%s:%d: broken precondition: %s\n", file, line, condition);
  std::abort();
}

}  // namespace frustum
