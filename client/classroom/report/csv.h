// RFC 4180, with the separator that the file's own spreadsheet chose.
#pragma once

#include <string>
#include <vector>

namespace frustum::client {

using CsvRow = std::vector<std::string>;

struct Csv {
  // Throws a Failure that starts with `name`.
  static Csv Parse(std::string bytes, const std::string& name);

  // A cell that a spreadsheet would run as a formula gets an apostrophe in front.
  std::string ToText() const;

  std::vector<CsvRow> rows;
  char separator = ',';
  bool byte_order_mark = false;
};

}  // namespace frustum::client
