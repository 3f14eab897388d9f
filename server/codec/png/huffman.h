// Huffman codes as DEFLATE (RFC 1951) stores them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace frustum::server {

struct HuffmanCode {
  uint16_t bits;   // The first to be sent is the lowest.
  uint8_t length;  // 0 for a symbol that does not occur.
};

// A complete canonical code for symbols that occur this often. Requires two or more that occur, and
// no more than 2^max_length.
std::vector<HuffmanCode> BuildHuffmanCode(std::span<const uint32_t> counts, int max_length);

}  // namespace frustum::server
