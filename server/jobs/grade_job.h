// The calls of the grading service. All of these throw RequestError.
#pragma once

#include <stop_token>

#include "frustum/v1/grading_service.pb.h"
#include "server/jobs/resources.h"

namespace frustum::server {

v1::CompareImageResponse RunCompareImage(const v1::CompareImageRequest& request,
                                         Resources& resources, const std::stop_token& stop);
v1::CompareNumbersResponse RunCompareNumbers(const v1::CompareNumbersRequest& request,
                                             Resources& resources, const std::stop_token& stop);
v1::CheckTestResponse RunCheckTest(const v1::CheckTestRequest& request, Resources& resources,
                                   const std::stop_token& stop);
v1::DrawMistakesResponse RunDrawMistakes(const v1::DrawMistakesRequest& request,
                                         Resources& resources, const std::stop_token& stop);
v1::ListMistakesResponse RunListMistakes(const v1::ListMistakesRequest& request,
                                         Resources& resources, const std::stop_token& stop);

}  // namespace frustum::server
