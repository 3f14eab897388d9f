#pragma once

#include <string_view>

namespace frustum::client {

inline constexpr std::string_view kReportStyle =
#include "client/classroom/report/report.css.inc"
    ;

}  // namespace frustum::client
