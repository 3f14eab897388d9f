#include "client/formats/model/helper/gltf/buffers.h"

#include <absl/strings/escaping.h>

#include "client/formats/model/helper/gltf/meshopt.h"

namespace frustum::client::gltf {

std::optional<std::string> BytesOfDataUri(const Json& uri) {
  constexpr std::string_view kMarker = ";base64,";
  const std::string_view text = uri.Text();
  if (!text.starts_with("data:")) return std::nullopt;
  const size_t marker = text.find(kMarker);
  if (marker == std::string_view::npos) uri.Refuse("is a data URI that is not in base64");
  const std::string_view digits = text.substr(marker + kMarker.size());
  std::string bytes;
  if (!absl::Base64Unescape({digits.data(), digits.size()}, &bytes))
    uri.Refuse("holds damaged base64");
  return bytes;
}

std::string_view Buffers::Buffer(const Json& index) {
  const size_t number = index.IndexInto(document_["buffers"]);
  if (const auto found = buffers_.find(number); found != buffers_.end()) return found->second;
  const Json uri = document_["buffers"].Item(number)["uri"];
  if (uri.Text().empty()) {
    if (!binary_ || number != 0) uri.Refuse("is missing, and the file has no binary chunk for it");
    return *binary_;
  }
  std::optional<std::string> bytes = BytesOfDataUri(uri);
  if (!bytes) bytes = load_(std::string(uri.Text()));
  if (!bytes) uri.Refuse("names the file {}, which is missing", Quoted(uri.Text()));
  return buffers_[number] = std::move(*bytes);
}

std::string_view Buffers::Range(const Json& owner) {
  const std::string_view buffer = Buffer(owner["buffer"]);
  const uint64_t offset = owner["byteOffset"].Count(0);
  const uint64_t length = owner["byteLength"].Count();
  if (offset + length > buffer.size())
    owner.Refuse("ends at byte {}, but buffers[{}] has only {}", offset + length,
                 owner["buffer"].Count(), buffer.size());
  return buffer.substr(offset, length);
}

std::string_view Buffers::View(const Json& index) {
  const Json view = index.In(document_["bufferViews"]);
  for (const char* name : {"KHR_meshopt_compression", "EXT_meshopt_compression"}) {
    const Json compression = view.Extension(name);
    if (!compression) continue;
    const auto [known, is_new] = decompressed_views_.try_emplace(index.Count());
    if (is_new) known->second = DecompressMeshopt(compression, Range(compression));
    return known->second;
  }
  return Range(view);
}

}  // namespace frustum::client::gltf
