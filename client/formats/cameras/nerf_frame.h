// One frame of a transforms.json. Any key but its pose and its photograph may be the frame's or the
// whole file's, and the frame's comes first.
#pragma once

#include <cmath>
#include <optional>
#include <set>
#include <string>

#include "client/formats/cameras/camera_list.h"
#include "client/formats/document/document.h"
#include "client/formats/files/text_scanner.h"

namespace frustum::client {

struct NerfFrame {
  [[noreturn]] void Fail(const Value& at, const std::string& reason) const {
    BadInput("{}:{}: {}", file, at.line, reason);
  }

  const Value* Find(std::string_view key) const {
    const Value* own = EntryOf(frame, key);
    return own != nullptr ? own : EntryOf(root, key);
  }

  double NumberOf(const Value& value, std::string_view name) const {
    const std::optional<double> number = ParseReal(value.text);
    if (!number || !std::isfinite(*number))
      Fail(value, fmt::format("{} must be a finite number", name));
    return *number;
  }

  std::optional<double> Number(std::string_view key) const {
    const Value* value = Find(key);
    return value != nullptr ? std::optional(NumberOf(*value, key)) : std::nullopt;
  }

  bool IsSet(std::string_view key) const {
    const Value* value = Find(key);
    return value != nullptr && value->text != "false" && value->text != "0";
  }

  const std::string& file;
  const Value& root;
  const Value& frame;
  std::set<std::string>& warnings;  // The whole file's, so that each is given once.
};

// Sets the camera's projection. `knows_size` says that `listed.size` is the photograph's. Otherwise
// only angles of view can be used, and a size is chosen if the projection needs one.
void ReadNerfProjection(const NerfFrame& in, bool knows_size, ListedCamera& listed);

}  // namespace frustum::client
