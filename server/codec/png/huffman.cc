#include "server/codec/png/huffman.h"

#include <algorithm>

#include "system/precondition.h"

namespace frustum::server {
namespace {

// The depth of each leaf in a Huffman tree, for weights in rising order. Inner nodes are made in
// rising order too, so the two lightest nodes are always at the heads of two queues.
std::vector<int> LeafDepths(std::vector<uint32_t> weights) {
  const size_t leaves = weights.size();
  std::vector<size_t> parents(2 * leaves - 1);
  size_t leaf = 0;
  size_t inner = leaves;
  const auto take_lightest = [&] {
    const bool is_leaf =
        leaf < leaves && (inner == weights.size() || weights[leaf] <= weights[inner]);
    const size_t node = is_leaf ? leaf++ : inner++;
    parents[node] = weights.size();
    return weights[node];
  };
  while (weights.size() < parents.size()) {
    const uint32_t first = take_lightest();
    weights.push_back(first + take_lightest());
  }
  std::vector<int> depths(parents.size());
  for (size_t node = parents.size() - 1; node-- > 0;) depths[node] = depths[parents[node]] + 1;
  depths.resize(leaves);
  return depths;
}

uint16_t Reversed(uint32_t bits, int length) {
  uint32_t reversed = 0;
  for (int i = 0; i < length; ++i) reversed = reversed << 1 | (bits >> i & 1);
  return static_cast<uint16_t>(reversed);
}

}  // namespace

std::vector<HuffmanCode> BuildHuffmanCode(std::span<const uint32_t> counts, int max_length) {
  std::vector<std::pair<uint32_t, size_t>> symbols;
  for (size_t s = 0; s < counts.size(); ++s) {
    if (counts[s] != 0) symbols.emplace_back(counts[s], s);
  }
  FRUSTUM_REQUIRE(2 <= symbols.size() && symbols.size() <= size_t{1} << max_length);
  std::ranges::sort(symbols);

  // Raising the rarest weights makes the tree shallower, and costs little since they are rare.
  std::vector<int> depths;
  std::vector<uint32_t> weights(symbols.size());
  for (uint32_t least = 1; depths.empty() || std::ranges::max(depths) > max_length; least *= 2) {
    for (size_t i = 0; i < symbols.size(); ++i) weights[i] = std::max(symbols[i].first, least);
    depths = LeafDepths(weights);
  }

  std::vector<HuffmanCode> codes(counts.size());
  std::vector<uint32_t> next_bits(max_length + 2);
  for (size_t i = 0; i < symbols.size(); ++i) {
    codes[symbols[i].second].length = static_cast<uint8_t>(depths[i]);
    ++next_bits[depths[i] + 1];
  }
  for (int length = 1; length <= max_length; ++length)
    next_bits[length] = 2 * (next_bits[length - 1] + next_bits[length]);
  for (HuffmanCode& code : codes) code.bits = Reversed(next_bits[code.length]++, code.length);
  return codes;
}

}  // namespace frustum::server
