#include "client/cli/output/method_table.h"

#include <fmt/format.h>

#include <algorithm>

#include "client/formats/document/enum_names.h"
#include "client/formats/document/json_writer.h"

namespace frustum::client {
namespace {

std::string WithCommas(uint64_t number) {
  std::string digits = std::to_string(number);
  for (auto i = std::ssize(digits) - 3; i > 0; i -= 3) digits.insert(i, ",");
  return digits;
}

std::string Millis(uint64_t micros) {
  return fmt::format("{:.2f}", 1e-3 * static_cast<double>(micros));
}

}  // namespace

std::string MethodsAsTable(const std::vector<MethodReport>& reports) {
  std::string table = fmt::format("{:30}", "");
  for (const MethodReport& report : reports)
    table += fmt::format("{:>16}", ShortNameOf(report.method));
  table += '\n';
  const auto add_row = [&](std::string_view label, const auto& cell) {
    table += fmt::format("{:30}", label);
    for (const MethodReport& r : reports)
      table += fmt::format("{:>16}", r.refusal.empty() ? cell(r) : "-");
    table += '\n';
  };
  add_row("tree, once (ms)", [](const MethodReport& r) { return Millis(r.build_micros); });
  add_row("frame (ms)", [](const MethodReport& r) { return Millis(r.frame_micros); });
  add_row("differing pixels", [](const MethodReport& r) { return WithCommas(r.differing_pixels); });
  add_row("differing pixels (%)", [](const MethodReport& r) {
    return fmt::format(
        "{:.4f}", 100.0 * static_cast<double>(r.differing_pixels) / static_cast<double>(r.pixels));
  });
  table += '\n';
  for (int i = 0; i < v1::FrameStats::descriptor()->field_count(); ++i) {
    const auto* field = v1::FrameStats::descriptor()->field(i);
    const auto count = [&](const MethodReport& r) {
      return v1::FrameStats::GetReflection()->GetUInt64(r.stats, field);
    };
    if (std::ranges::none_of(reports, count)) continue;
    std::string label = field->name();
    std::ranges::replace(label, '_', ' ');
    add_row(label, [&](const MethodReport& r) { return WithCommas(count(r)); });
  }
  for (const MethodReport& report : reports) {
    if (!report.refusal.empty()) table += fmt::format("\n{}\n", report.refusal);
  }
  return table;
}

std::string MethodsAsJson(const std::vector<MethodReport>& reports) {
  std::vector<std::string> objects;
  for (const MethodReport& r : reports) {
    const std::string rest =
        r.refusal.empty()
            ? fmt::format(
                  R"("build_micros":{},"render_micros":{},"differing_pixels":{},"stats":{})",
                  r.build_micros, r.frame_micros, r.differing_pixels, ToJson(r.stats))
            : "\"refusal\":" + JsonString(r.refusal);
    objects.push_back(fmt::format(R"({{"visibility":"{}",{}}})", ShortNameOf(r.method), rest));
  }
  return fmt::format("{{\"pixels\":{},\"methods\":[{}]}}\n", reports.at(0).pixels,
                     fmt::join(objects, ","));
}

}  // namespace frustum::client
