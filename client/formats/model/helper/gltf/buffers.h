#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "client/formats/model/helper/gltf/document.h"

namespace frustum::client::gltf {

// Returns the bytes of the file that a URI names, or nothing if there is none.
using FileLoader = std::function<std::optional<std::string>(const std::string& uri)>;

// The buffers and buffer views of a file. Each is loaded or decompressed when it is first used.
class Buffers {
 public:
  // `binary` is the GLB's chunk.
  Buffers(const Document& document, std::optional<std::string_view> binary, FileLoader load)
      : document_(document), binary_(binary), load_(std::move(load)) {}

  // The bytes of the buffer view with this index, which last as long as this object.
  std::string_view View(const Json& index);

 private:
  std::string_view Buffer(const Json& index);
  // What the members "buffer", "byteOffset" and "byteLength" select.
  std::string_view Range(const Json& owner);

  const Document& document_;
  const std::optional<std::string_view> binary_;
  const FileLoader load_;
  std::map<size_t, std::string> buffers_, decompressed_views_;
};

// Nothing if the URI is of another kind. Throws a Failure.
std::optional<std::string> BytesOfDataUri(const Json& uri);

}  // namespace frustum::client::gltf
