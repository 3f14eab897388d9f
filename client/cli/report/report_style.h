#pragma once

#include <string_view>

namespace frustum::cli {

inline constexpr std::string_view kReportStyle =
#include "client/cli/report/report.css.inc"
    ;

}  // namespace frustum::cli
