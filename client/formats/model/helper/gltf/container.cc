#include "client/formats/model/helper/gltf/container.h"

#include <cstring>

#include "client/formats/files/failure.h"

namespace frustum::client::gltf {
namespace {

constexpr std::string_view kGlbMagic = "glTF";
constexpr size_t kGlbHeaderBytes = 12;   // The magic, the version and the file's length.
constexpr size_t kChunkHeaderBytes = 8;  // The chunk's length and its type.

uint32_t WordAt(std::string_view bytes, size_t offset) {
  uint32_t word = 0;
  std::memcpy(&word, &bytes[offset], sizeof word);
  return word;
}

// Removes a chunk from the front of `rest`, if it has this type.
std::optional<std::string_view> TakeChunk(std::string_view type, std::string_view& rest) {
  if (rest.size() < kChunkHeaderBytes || rest.substr(4, type.size()) != type) return std::nullopt;
  const size_t length = WordAt(rest, 0);
  const std::string_view chunk = rest.substr(kChunkHeaderBytes, length);
  if (chunk.size() < length)
    BadInput("it is cut short: its {} chunk has {} of its {} bytes", type, chunk.size(), length);
  rest.remove_prefix(kChunkHeaderBytes + length);
  return chunk;
}

}  // namespace

bool IsFirstVersionGlb(std::string_view file) {
  return file.starts_with(kGlbMagic) && file.size() >= kGlbHeaderBytes && WordAt(file, 4) == 1;
}

Container SplitContainer(std::string_view file) {
  if (file.starts_with("version https://git-lfs"))
    BadInput("it is a Git LFS pointer, not the model; fetch the model with git lfs pull");
  if (!file.starts_with(kGlbMagic)) return {file};
  if (file.size() < kGlbHeaderBytes) BadInput("it is cut short inside its header");
  if (WordAt(file, 4) != 2) BadInput("it is a GLB of version {}, and 2 is read", WordAt(file, 4));
  if (WordAt(file, 8) > file.size())
    BadInput("it is cut short: it has {} of its {} bytes", file.size(), WordAt(file, 8));

  std::string_view rest = file.substr(kGlbHeaderBytes);
  const std::optional<std::string_view> json = TakeChunk("JSON", rest);
  if (!json) BadInput("its first chunk is not JSON");
  // A chunk should be padded to four bytes. Some exporters do not pad, or do not count the padding.
  std::optional<std::string_view> binary = TakeChunk("BIN", rest);
  rest.remove_prefix(std::min(-json->size() % 4, rest.size()));
  return {*json, binary ? binary : TakeChunk("BIN", rest)};
}

}  // namespace frustum::client::gltf
