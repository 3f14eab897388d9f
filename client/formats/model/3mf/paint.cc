#include "client/formats/model/3mf/paint.h"

#include <algorithm>
#include <charconv>
#include <optional>

namespace frustum::client::three_mf {
namespace {

uint64_t KeyOfSide(uint32_t a, uint32_t b) {
  return uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

std::optional<uint32_t> TakeLastDigit(std::string_view& code) {
  uint32_t digit = 0;
  if (code.empty() || std::from_chars(&code.back(), &code.back() + 1, digit, 16).ec != std::errc())
    return std::nullopt;
  code.remove_suffix(1);
  return digit;
}

std::optional<uint32_t> TakeFilament(uint32_t filament, std::string_view& code) {
  for (bool continues = filament == 3; continues;) {
    const std::optional<uint32_t> digit = TakeLastDigit(code);
    if (!digit) return std::nullopt;
    filament += *digit;
    continues = *digit == 15;
  }
  return filament;
}

}  // namespace

uint32_t PaintSplitter::Middle(uint32_t a, uint32_t b) {
  const auto [entry, is_new] = middles_.try_emplace(KeyOfSide(a, b), positions_.size());
  if (is_new) positions_.push_back(0.5 * (positions_[a] + positions_[b]));
  return entry->second;
}

std::vector<PaintedPiece> PaintSplitter::Split(const Triangle& triangle, std::string_view code) {
  std::vector<PaintedPiece> pieces;
  for (std::vector<Triangle> stack = {triangle}; !stack.empty();) {
    const Triangle whole = stack.back();
    stack.pop_back();
    const std::optional<uint32_t> digit = TakeLastDigit(code);
    if (!digit) return {};
    const uint32_t halved_sides = *digit & 3;
    const uint32_t high_bits = *digit >> 2;
    if (halved_sides == 0) {
      const std::optional<uint32_t> filament = TakeFilament(high_bits, code);
      if (!filament) return {};
      pieces.push_back({whole, *filament});
      continue;
    }
    const uint32_t a = whole[high_bits % 3];
    const uint32_t b = whole[(high_bits + 1) % 3];
    const uint32_t c = whole[(high_bits + 2) % 3];
    if (halved_sides == 1) {
      const uint32_t bc = Middle(b, c);
      stack.insert(stack.end(), {{a, b, bc}, {bc, c, a}});
      continue;
    }
    const uint32_t ab = Middle(a, b);
    const uint32_t ca = Middle(c, a);
    if (halved_sides == 2) {
      stack.insert(stack.end(), {{a, ab, ca}, {ab, b, ca}, {b, c, ca}});
    } else {
      const uint32_t bc = Middle(b, c);
      stack.insert(stack.end(), {{a, ab, ca}, {ab, b, bc}, {bc, c, ca}, {ab, bc, ca}});
    }
  }
  return code.empty() ? pieces : std::vector<PaintedPiece>();
}

// It ends, since each cut replaces a corner by a vertex that was made after it.
void PaintSplitter::Stitch(const Triangle& triangle,
                           const std::function<void(const Triangle&)>& take) const {
  if (middles_.empty()) return take(triangle);
  for (std::vector<Triangle> stack = {triangle}; !stack.empty();) {
    Triangle t = stack.back();
    stack.pop_back();
    bool is_cut = false;
    for (int side = 0; side < 3 && !is_cut; ++side, t = {t[1], t[2], t[0]}) {
      const auto middle = middles_.find(KeyOfSide(t[0], t[1]));
      is_cut = middle != middles_.end();
      if (is_cut)
        stack.insert(stack.end(), {{t[0], middle->second, t[2]}, {middle->second, t[1], t[2]}});
    }
    if (!is_cut) take(t);
  }
}

}  // namespace frustum::client::three_mf
