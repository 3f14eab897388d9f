#include "server/codec/png/deflate.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <vector>

#include "server/codec/png/huffman.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

constexpr int kEndOfBlock = 256;
constexpr int kSymbolCount = 286;
constexpr size_t kShortestMatch = 3;
constexpr size_t kLongestMatch = 258;
// Four codes of this length fit one word, after the up to 7 bits that are waiting.
constexpr int kLongestCode = 14;

// Writes bits from the lowest up, a word at a time, and so needs 8 spare bytes at the end of its
// output.
class BitWriter {
 public:
  explicit BitWriter(char* out) : out_(out) {}

  // Appends the low `count` bits, which are at most 56.
  void Put(uint64_t bits, unsigned count) {
    waiting_ |= bits << used_;
    used_ += count;
    std::memcpy(out_, &waiting_, sizeof waiting_);
    out_ += used_ / 8;
    waiting_ >>= used_ & ~7U;
    used_ %= 8;
  }
  void Put(HuffmanCode code) { Put(code.bits, code.length); }
  void PadToByte() { Put(0, (8 - used_) % 8); }

  char* end() const { return out_; }

 private:
  char* out_;
  uint64_t waiting_ = 0;
  unsigned used_ = 0;
};

// Bytes that are sent one by one, and then copies of the last of them.
struct Stretch {
  size_t literals, copies;
};

uint64_t WordAt(const uint8_t* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// Finds the runs of zeros that hold a whole word. Shorter ones are as cheap as literals.
std::vector<Stretch> FindStretches(std::span<const uint8_t> bytes) {
  std::vector<Stretch> stretches;
  size_t done = 0;
  for (size_t word = 0; word + 8 <= bytes.size(); word += 8) {
    if (WordAt(&bytes[word]) != 0) continue;
    size_t first = word;
    while (first > done && bytes[first - 1] == 0) --first;
    while (word + 16 <= bytes.size() && WordAt(&bytes[word + 8]) == 0) word += 8;
    size_t end = word + 8;
    while (end < bytes.size() && bytes[end] == 0) ++end;
    stretches.push_back({first + 1 - done, end - first - 1});
    done = end;
  }
  stretches.push_back({bytes.size() - done, 0});
  return stretches;
}

struct LengthCode {
  int symbol;
  unsigned extra, extra_count;
};

LengthCode CodeOfLength(size_t length) {
  if (length == kLongestMatch) return {285, 0, 0};
  const auto offset = static_cast<unsigned>(length - kShortestMatch);
  const unsigned extra_count = offset < 8 ? 0 : static_cast<unsigned>(std::bit_width(offset)) - 3;
  return {static_cast<int>(257 + 4 * extra_count + (offset >> extra_count)),
          offset & ((1U << extra_count) - 1), extra_count};
}

template <class Visit>
void ForEachMatch(size_t copies, const Visit& visit) {
  while (copies > 0) {
    // Never leave a rest that is too short for a match of its own.
    const size_t length =
        copies <= kLongestMatch ? copies : std::min(kLongestMatch, copies - kShortestMatch);
    visit(CodeOfLength(length));
    copies -= length;
  }
}

std::array<uint32_t, kSymbolCount> CountSymbols(const uint8_t* bytes,
                                                const std::vector<Stretch>& stretches) {
  // Neighbours are often equal, and one counter would make each wait for the last.
  std::array<std::array<uint32_t, kSymbolCount>, 4> counts{};
  for (const auto& [literals, copies] : stretches) {
    size_t i = 0;
    for (; i + 4 <= literals; i += 4) {
      for (int k = 0; k < 4; ++k) ++counts[k][bytes[i + k]];
    }
    for (; i < literals; ++i) ++counts[0][bytes[i]];
    ForEachMatch(copies, [&](LengthCode code) { ++counts[0][code.symbol]; });
    bytes += literals + copies;
  }
  for (int s = 0; s < kSymbolCount; ++s) counts[0][s] += counts[1][s] + counts[2][s] + counts[3][s];
  counts[0][kEndOfBlock] = 1;
  return counts[0];
}

// The header of a dynamic block: the code lengths, themselves Huffman coded.
void PutHeader(const std::vector<HuffmanCode>& codes, BitWriter& writer) {
  constexpr std::array<int, 19> kOrder = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                          11, 4,  12, 3, 13, 2, 14, 1, 15};
  constexpr int kFewZeros = 17;
  constexpr int kManyZeros = 18;
  std::vector<LengthCode> items;
  for (int s = 0; s < kSymbolCount;) {
    unsigned zeros = 0;
    while (zeros < 138 && s + zeros < kSymbolCount && codes[s + zeros].length == 0) ++zeros;
    if (zeros < 3) {
      items.push_back({codes[s++].length, 0, 0});
      continue;
    }
    items.push_back(zeros < 11 ? LengthCode{kFewZeros, zeros - 3, 3}
                               : LengthCode{kManyZeros, zeros - 11, 7});
    s += zeros;
  }
  // Two distances of one bit each. Only the first, a distance of 1, is used.
  items.insert(items.end(), 2, {1, 0, 0});
  std::array<uint32_t, kOrder.size()> counts{};
  for (const LengthCode& item : items) ++counts[item.symbol];
  const std::vector<HuffmanCode> item_codes = BuildHuffmanCode(counts, 7);

  writer.Put(/*not final, dynamic*/ 0b100, 3);
  writer.Put(kSymbolCount - 257, 5);
  writer.Put(/*two distances*/ 1, 5);
  writer.Put(kOrder.size() - 4, 4);
  for (const int symbol : kOrder) writer.Put(item_codes[symbol].length, 3);
  for (const LengthCode& item : items) {
    writer.Put(item_codes[item.symbol]);
    writer.Put(item.extra, item.extra_count);
  }
}

// The writer is passed by value, so that the compiler knows that the output does not overwrite the
// writer.
BitWriter PutStretches(const uint8_t* bytes, const std::vector<Stretch>& stretches,
                       const HuffmanCode* codes, BitWriter writer) {
  for (const auto [literals, copies] : stretches) {
    size_t i = 0;
    for (; i + 4 <= literals; i += 4) {
      uint64_t bits = 0;
      unsigned count = 0;
      for (int k = 3; k >= 0; --k) {
        const HuffmanCode code = codes[bytes[i + k]];
        bits = bits << code.length | code.bits;
        count += code.length;
      }
      writer.Put(bits, count);
    }
    for (; i < literals; ++i) writer.Put(codes[bytes[i]]);
    ForEachMatch(copies, [&](LengthCode match) {
      const HuffmanCode code = codes[match.symbol];
      writer.Put(code.bits | uint64_t{match.extra} << code.length,
                 code.length + match.extra_count + /*distance*/ 1);
    });
    bytes += literals + copies;
  }
  return writer;
}

}  // namespace

void AppendDeflated(std::span<const uint8_t> bytes, std::string& out) {
  FRUSTUM_REQUIRE(!bytes.empty());
  constexpr size_t kMostHeaderBytes = 400;
  const std::vector<Stretch> stretches = FindStretches(bytes);
  const std::array<uint32_t, kSymbolCount> counts = CountSymbols(bytes.data(), stretches);
  const std::vector<HuffmanCode> codes = BuildHuffmanCode(counts, kLongestCode);
  size_t most_bits = 0;
  for (int s = 0; s < kSymbolCount; ++s)
    most_bits += size_t{counts[s]} * (codes[s].length + (s > kEndOfBlock ? 6 : 0));

  const size_t start = out.size();
  out.resize(start + most_bits / 8 + kMostHeaderBytes);
  BitWriter writer(&out[start]);
  PutHeader(codes, writer);
  writer = PutStretches(bytes.data(), stretches, codes.data(), writer);
  writer.Put(codes[kEndOfBlock]);
  // An empty stored block is the only way to reach a whole byte.
  writer.Put(0, 3);
  writer.PadToByte();
  writer.Put(0xFFFF'0000, 32);
  out.resize(writer.end() - out.data());
}

}  // namespace frustum::server
