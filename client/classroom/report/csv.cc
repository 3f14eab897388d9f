#include "client/classroom/report/csv.h"

#include <absl/strings/str_replace.h>

#include <algorithm>
#include <utility>

#include "client/formats/files/failure.h"
#include "client/formats/files/text_file.h"

namespace frustum::client {
namespace {

std::string CsvCell(std::string text) {
  const size_t first = text.find_first_not_of(" \t\r\n");
  const bool starts_formula = first != std::string::npos &&
                              std::string_view("=+-@").find(text[first]) != std::string_view::npos;
  // Moodle writes a lone dash for an empty cell.
  const bool is_number =
      text.starts_with('-') && text.find_first_not_of("0123456789.,", 1) == std::string::npos;
  if ((starts_formula && !is_number) || text.starts_with('\t') || text.starts_with('\r'))
    text.insert(0, "'");
  if (text.find_first_of("\",;\t\r\n") == std::string::npos) return text;
  return '"' + absl::StrReplaceAll(text, {{"\"", "\"\""}}) + '"';
}

}  // namespace

Csv Csv::Parse(std::string bytes, const std::string& name) {
  Csv csv = {.byte_order_mark = bytes.starts_with("\xEF\xBB\xBF")};
  std::string text = DecodeText(std::move(bytes), name);
  if (text.starts_with("sep=")) text.erase(0, text.find('\n') + 1);
  const std::string_view header = std::string_view(text).substr(0, text.find('\n'));
  constexpr std::string_view kSeparators = ",;\t";
  csv.separator = *std::ranges::max_element(kSeparators, {},
                                            [&](char c) { return std::ranges::count(header, c); });

  CsvRow row(1);
  bool quoted = false;
  text += '\n';
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"' && quoted && text[i + 1] == '"') {
      row.back() += text[++i];
    } else if (c == '"' && (quoted || row.back().empty())) {
      quoted = !quoted;
    } else if (quoted || (c != csv.separator && c != '\n')) {
      row.back() += c;
    } else if (c == csv.separator) {
      row.emplace_back();
    } else if (row != CsvRow(1)) {
      csv.rows.push_back(std::exchange(row, CsvRow(1)));
    }
  }
  if (quoted) BadInput("{}: a quotation mark in row {} is never closed", name, csv.rows.size() + 1);
  return csv;
}

std::string Csv::ToText() const {
  std::string text = byte_order_mark ? "\xEF\xBB\xBF" : "";
  for (const CsvRow& row : rows) {
    for (size_t i = 0; i < row.size(); ++i)
      text += CsvCell(row[i]) + (i + 1 < row.size() ? separator : '\n');
  }
  return text;
}

}  // namespace frustum::client
