#pragma once

#include "client/web/check/self_check.h"
#include "client/web/site.h"

namespace frustum::client::web {

// The page at / and at /check, and POST /v1/check. The self-check must outlive the routes.
void AddSelfCheck(const SelfCheck& self_check, const Site& site, const Limits& limits,
                  Routes& routes);

// A POST /v1/check that says why there is none.
void AddLackOfSelfCheck(Routes& routes);

}  // namespace frustum::client::web
