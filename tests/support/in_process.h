// The server's jobs without the network.
#pragma once

#include <gmock/gmock.h>

#include "server/jobs/render_job.h"
#include "server/jobs/transform_job.h"
#include "server/mapping/well_formed.h"
#include "server/request_error.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {

inline constexpr const char* kTriangleNode = "{mesh: {positions: [-1, -1, 0, 1, -1, 0, 0, 1, 0]}}";

inline server::Resources& SharedResources() {
  static server::Resources resources({.codec_helper = kBinFolder / "frustum-codec"});
  return resources;
}

// Runs a job such as server::RunTransform.
template <class Request, class Response>
Response Here(Response (*run)(const Request&, server::JobContext&),
              const std::type_identity_t<Request>& request,
              server::Resources& resources = SharedResources()) {
  server::CheckWellFormed(request);
  server::JobContext context(resources);
  return run(request, context);
}

inline v1::Frame RenderHere(const v1::RenderRequest& request) {
  return Here(server::RunRender, request).frame();
}

inline Picture PictureHere(const v1::RenderRequest& request) {
  return PictureOf(RenderHere(request).color());
}

inline v1::TransformResponse TransformHere(const std::string& request) {
  return Here(server::RunTransform, FromYaml<v1::TransformRequest>(request));
}

inline Vector3 PointAt(const google::protobuf::RepeatedField<double>& list, int index) {
  return {list.at(3 * index), list.at(3 * index + 1), list.at(3 * index + 2)};
}

// A request in YAML, the field that is at fault in it, and some words of the reason.
struct Refusal {
  std::string request, field, words;
};

template <class Run>
void ExpectRefusals(const std::vector<Refusal>& refusals, const Run& run) {
  for (const auto& [request, field, words] : refusals) {
    SCOPED_TRACE(request);
    try {
      run(request);
      ADD_FAILURE() << "it was not refused";
    } catch (const server::RequestError& error) {
      EXPECT_EQ(error.code, grpc::INVALID_ARGUMENT);
      EXPECT_EQ(error.field, field);
      EXPECT_THAT(error.what(),
                  testing::AllOf(testing::StartsWith(field), testing::HasSubstr(words)));
    }
  }
}

inline void ExpectRefusals(const std::vector<Refusal>& refusals) {
  ExpectRefusals(refusals, [](const std::string& request) { RenderHere(FromYaml(request)); });
}

}  // namespace frustum::test
