#include "client/cli/flags/flag_values.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

template <typename T>
std::vector<T> ParseList(const NumberList& form, std::string_view text) {
  std::vector<T> numbers;
  bool valid = true;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find_first_of(form.separators, start), text.size());
    while (start < end && text[start] == ' ') ++start;
    const auto parsed =
        std::from_chars(text.data() + start, text.data() + end, numbers.emplace_back());
    valid = valid && parsed.ec == std::errc() && parsed.ptr == text.data() + end &&
            std::isfinite(numbers.back());
    start = end + 1;
  }
  if (!valid || numbers.size() < form.least || numbers.size() > form.most)
    BadInput("{} {}: expected {}", form.flag, Quoted(text), form.expected);
  return numbers;
}

}  // namespace

std::vector<double> NumberList::Reals(std::string_view text) const {
  return ParseList<double>(*this, text);
}

std::vector<uint32_t> NumberList::Counts(std::string_view text) const {
  return ParseList<uint32_t>(*this, text);
}

}  // namespace frustum::client
