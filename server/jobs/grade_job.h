// The calls of the grading service. All throw RequestError.
#pragma once

#include "frustum/v1/grading_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

v1::CompareImageResponse RunCompareImage(const v1::CompareImageRequest& request,
                                         JobContext& context);
v1::CompareNumbersResponse RunCompareNumbers(const v1::CompareNumbersRequest& request,
                                             JobContext& context);
v1::CheckTestResponse RunCheckTest(const v1::CheckTestRequest& request, JobContext& context);
v1::DrawMistakesResponse RunDrawMistakes(const v1::DrawMistakesRequest& request,
                                         JobContext& context);
v1::ListMistakesResponse RunListMistakes(const v1::ListMistakesRequest& request,
                                         JobContext& context);

}  // namespace frustum::server
