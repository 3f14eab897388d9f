#include "client/formats/files/text_file.h"

#include <stdexcept>

#include "client/formats/files/failure.h"
#include "system/text_encoding.h"

namespace frustum::client {

std::string DecodeText(std::string bytes, const std::string& name) {
  try {
    return NormalizeText(std::move(bytes), name);
  } catch (const std::invalid_argument& damage) {
    BadInput("{}", damage.what());
  }
}

}  // namespace frustum::client
