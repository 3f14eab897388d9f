#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

TEST(OptionsMapping, AbsurdSizeIsRefused) {
  ExpectRefusals({
      {"options: {width: 0, height: 5}", "options.width", "from 1 to 32768"},
      {"options: {width: 5, height: 4000000000}", "options.height", "from 1 to 32768"},
      {"options: {width: 5}", "options.height", "missing"},
      {"options: {width: 30000, height: 30000}", "options.width", "limit"},
      {"options: {viewport: [0, 0, 0, 5]}", "options.viewport.width", "from 1"},
  });
}

}  // namespace
}  // namespace frustum::test
