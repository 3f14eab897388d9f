#include "client/formats/model/helper/gltf/meshopt.h"

#include <meshoptimizer.h>

#include "client/formats/model/helper/gltf/meshopt_attributes.h"
#include "client/formats/model/helper/gltf/meshopt_filters.h"

namespace frustum::client::gltf {

std::string DecompressMeshopt(const Json& compression, std::string_view bytes) {
  // At best, one control byte stands for four bytes of each of 256 elements.
  constexpr uint64_t kGreatestRatio = 1024;
  const uint64_t count = compression["count"].Count();
  const uint64_t stride = compression["byteStride"].Count();
  const std::string_view mode = compression["mode"].Text();
  const bool is_attributes = mode == "ATTRIBUTES";
  if (!is_attributes && mode != "TRIANGLES" && mode != "INDICES")
    compression["mode"].Refuse("({}) must be ATTRIBUTES, TRIANGLES or INDICES", Quoted(mode));
  if (is_attributes ? stride == 0 || stride % 4 != 0 || stride > 256 : stride != 2 && stride != 4)
    compression["byteStride"].Refuse("({}) is not allowed in the mode {}", stride, mode);
  if (mode == "TRIANGLES" && count % 3 != 0)
    compression["count"].Refuse("({}) is not a whole number of triangles", count);
  if (count * stride > kGreatestRatio * bytes.size())
    compression["count"].Refuse("({}) is more than {} bytes can hold", count, bytes.size());

  std::string out(count * stride, '\0');
  const auto decode = [&](int (*codec)(void*, size_t, size_t, const uint8_t*, size_t)) {
    return codec(out.data(), count, stride, reinterpret_cast<const uint8_t*>(bytes.data()),
                 bytes.size()) == 0;
  };
  const bool is_sound = mode == "TRIANGLES"           ? decode(meshopt_decodeIndexBuffer)
                        : mode == "INDICES"           ? decode(meshopt_decodeIndexSequence)
                        : IsVersion1Attributes(bytes) ? DecodeVersion1Attributes(bytes, stride, out)
                                                      : decode(meshopt_decodeVertexBuffer);
  if (!is_sound) compression.Refuse("holds damaged data");
  if (is_attributes) UndoMeshoptFilter(compression["filter"], stride, out);
  return out;
}

}  // namespace frustum::client::gltf
