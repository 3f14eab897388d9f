// The query of POST /v1/render, which has the flags of `frustum render`.
#pragma once

#include <string>
#include <vector>

#include "client/web/uploads/confined_jobs.h"

namespace frustum::client::web {

// One of those flags, as the command line declares it.
struct RenderParameter {
  enum class Kind { kSwitch, kInteger, kNumber, kText, kUploadedFile, kOutput };

  std::string name;  // Without the dashes before it.
  Kind kind;
  std::string form, help;
};

// The job that a query asks for. Only names, and where files are, are checked here: the job parses
// the values as the command line does. Throws an HttpError.
Job RenderJobOf(const Request& request, const std::vector<RenderParameter>& parameters);

// Whether the job prints JSON, and whether that is all that is asked for.
bool PrintsJson(const Job& job);
bool WantsOnlyJson(const Job& job);

}  // namespace frustum::client::web
