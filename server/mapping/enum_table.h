#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>

namespace frustum::server {

template <class Wire, class Core>
struct EnumRow {
  Wire wire;
  // Not set for a value that its user must deal with first, such as a default that depends on other
  // fields.
  std::optional<Core> core;
};

// What each value of a wire enum means in the core. `kWireValues` is the enum's generated
// _ARRAYSIZE, so a table does not compile unless it has exactly one row for every value.
template <class Wire, class Core, size_t kWireValues>
class EnumTable {
 public:
  using Row = EnumRow<Wire, Core>;

  template <size_t kRows>
  consteval explicit EnumTable(const Row (&rows)[kRows]) {
    static_assert(kRows == kWireValues, "the wire enum has a value without a row");
    std::array<bool, kWireValues> seen{};
    for (const Row& row : rows) {
      if (seen.at(row.wire)) throw std::logic_error("a wire value has two rows");
      seen[row.wire] = true;
      rows_[row.wire] = row;
    }
  }

  // Throws std::bad_optional_access if the value's row has no core value.
  Core ToCore(Wire wire) const { return rows_.at(wire).core.value(); }

  // Never the unspecified value. Throws std::logic_error if no row has this core value.
  Wire ToWire(const Core& core) const {
    for (const Row& row : SpecifiedRows()) {
      if (row.core == core) return row.wire;
    }
    throw std::logic_error("a core value has no wire value");
  }

  // All but the row of the unspecified value.
  std::span<const Row> SpecifiedRows() const { return std::span(rows_).subspan(1); }

 private:
  std::array<Row, kWireValues> rows_{};  // By wire value, of which 0 is the unspecified one.
};

}  // namespace frustum::server
