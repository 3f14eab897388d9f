#include "client/formats/files/image_size.h"

#include <array>
#include <fstream>
#include <string>

#include "client/formats/files/files.h"

namespace frustum::client {
namespace {

// Both read zeros past the end of the file.
int64_t ReadBigEndian(std::istream& file, int bytes) {
  int64_t number = 0;
  for (int i = 0; i < bytes; ++i) number = 256 * number + std::max(file.get(), 0);
  return number;
}

int64_t ReadLittleEndianInt32(std::istream& file) {
  int32_t number = 0;
  file.read(reinterpret_cast<char*>(&number), sizeof number);
  return number;
}

using Sides = std::array<int64_t, 2>;

Sides SidesOfPng(std::istream& file) {
  constexpr int kOffsetOfWidth = 16;
  file.seekg(kOffsetOfWidth);
  return {ReadBigEndian(file, 4), ReadBigEndian(file, 4)};
}

// Steps from segment to segment, and so over a thumbnail, until the start of a frame.
Sides SidesOfJpeg(std::istream& file) {
  file.seekg(2);
  while (file.get() == 0xFF) {
    while (file.peek() == 0xFF) file.get();
    const int marker = file.get();
    const int64_t length = ReadBigEndian(file, 2);
    // The three exceptions are tables and a reserved code.
    if (marker >> 4 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
      file.get();  // The bits of a sample.
      const int64_t height = ReadBigEndian(file, 2);
      return {ReadBigEndian(file, 2), height};
    }
    if (length < 2) break;
    file.seekg(length - 2, std::ios::cur);
  }
  return {};
}

// The header is a list of attributes, each with a name, a type and a length.
Sides SidesOfExr(std::istream& file) {
  file.seekg(8);
  std::array<char, 256> name{};
  std::array<char, 256> type{};
  while (file.getline(name.data(), name.size(), '\0') && name[0] != '\0' &&
         file.getline(type.data(), type.size(), '\0')) {
    const int64_t length = ReadLittleEndianInt32(file);
    if (std::string_view(name.data()) == "dataWindow") {
      const Sides least = {ReadLittleEndianInt32(file), ReadLittleEndianInt32(file)};
      return {ReadLittleEndianInt32(file) - least[0] + 1,
              ReadLittleEndianInt32(file) - least[1] + 1};
    }
    if (length < 0) break;
    file.seekg(length, std::ios::cur);
  }
  return {};
}

}  // namespace

std::optional<ImageSize> ReadImageSize(const std::filesystem::path& path) {
  CheckReadable(path);
  std::ifstream file(path, std::ios::binary);
  std::string start(4, '\0');
  file.read(start.data(), std::ssize(start));
  Sides sides{};
  if (start == "\x89PNG") sides = SidesOfPng(file);
  if (start.starts_with("\xFF\xD8")) sides = SidesOfJpeg(file);
  if (start == "v/1\x01") sides = SidesOfExr(file);
  const auto [width, height] = sides;
  if (!file || std::min(width, height) < 1 || std::max(width, height) > INT32_MAX)
    return std::nullopt;
  return ImageSize{static_cast<uint32_t>(width), static_cast<uint32_t>(height)};
}

}  // namespace frustum::client
