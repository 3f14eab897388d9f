// Reading what a command printed with --json.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "client/formats/document/document.h"

namespace frustum::test {

class Json {
 public:
  explicit Json(const std::string& text) : value_(client::ParseJson(text, "output")) {}

  bool Has(const std::string& key) const {
    return std::ranges::count(value_.items, key, &client::Value::key) != 0;
  }
  Json operator[](const std::string& key) const {
    if (!Has(key)) throw std::out_of_range("the JSON has no " + key);
    return Json(*std::ranges::find(value_.items, key, &client::Value::key));
  }
  Json operator[](int index) const { return Json(value_.items.at(index)); }

  int size() const { return static_cast<int>(value_.items.size()); }
  std::string Text() const { return value_.text; }
  double Number() const { return std::stod(value_.text); }
  std::vector<double> Numbers() const {
    std::vector<double> numbers(value_.items.size());
    for (size_t i = 0; i < numbers.size(); ++i) numbers[i] = std::stod(value_.items[i].text);
    return numbers;
  }

 private:
  explicit Json(client::Value value) : value_(std::move(value)) {}

  client::Value value_;
};

}  // namespace frustum::test
