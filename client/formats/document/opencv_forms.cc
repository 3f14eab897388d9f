#include "client/formats/document/opencv_forms.h"

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/formats/files/text_scanner.h"

namespace frustum::client {
namespace {

// Takes a list, a list of rows, or the map with `data` that OpenCV and ROS save a matrix as.
Value AsOneList(const Value& array) {
  const Value* data = array.kind == Value::Kind::kMap ? EntryOf(array, "data") : &array;
  if (data == nullptr || data->kind != Value::Kind::kList) return array;
  Value list = {Value::Kind::kList, array.line, array.key};
  for (const Value& item : data->items) {
    if (item.kind == Value::Kind::kList) {
      list.items.insert(list.items.end(), item.items.begin(), item.items.end());
    } else {
      list.items.push_back(item);
    }
  }
  return list;
}

}  // namespace

Value WithPlainIntrinsics(const Value& map, const std::string& file_name, const std::string& path) {
  Value plain = {map.kind, map.line, map.key};
  for (const Value& entry : map.items) {
    if (std::ranges::count(kCameraMatrixKeys, entry.key) == 0) {
      plain.items.push_back(entry.key == "distortion" ? AsOneList(entry) : entry);
      continue;
    }
    const std::vector<Value> k = AsOneList(entry).items;
    const auto is = [&](int i, double number) { return ParseReal(k[i].text) == number; };
    if (k.size() != 9 || !is(3, 0) || !is(6, 0) || !is(7, 0) || !is(8, 1))
      BadInput("{}:{}: {}.{} must be [[fx, skew, cx], [0, fy, cy], [0, 0, 1]]{}", file_name,
               entry.line, path, entry.key,
               k.size() == 9 && is(2, 0) && is(5, 0) && is(8, 1) ? "; this is its transpose" : "");
    for (const auto& [i, name] : {std::pair(0, "fx"), {1, "skew"}, {2, "cx"}, {4, "fy"}, {5, "cy"}})
      plain.items.emplace_back(k[i]).key = name;
  }
  return plain;
}

}  // namespace frustum::client
