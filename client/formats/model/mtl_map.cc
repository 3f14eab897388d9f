#include "client/formats/model/mtl_map.h"

#include <absl/strings/ascii.h>

namespace frustum::client {
namespace {

// An option has from one to three numbers. The last word of a line is the file, even if it is "1".
Point OptionNumbers(TextScanner& in, Point numbers) {
  numbers[0] = in.Number("an option's number");
  for (size_t i = 1; i < numbers.size(); ++i) {
    TextScanner ahead = in;
    if (!ParseReal(ahead.Word()) || ahead.AtEndOfLine()) break;
    numbers[i] = in.Number("an option's number");
  }
  return numbers;
}

// A file's name may start with a dash too.
bool AtOption(TextScanner in) { return in.Word().starts_with('-') && !in.AtEndOfLine(); }

}  // namespace

MtlMap ReadMtlMap(TextScanner& in, const std::filesystem::path& folder) {
  MtlMap map;
  v1::Texture& sampling = map.source.sampling;
  Point scale = {1, 1, 1};
  Point offset{};
  while (AtOption(in)) {
    const std::string option = absl::AsciiStrToLower(std::string(in.Word()));
    bool is_drawn = true;
    if (option == "-s") {
      scale = OptionNumbers(in, {1, 1, 1});
    } else if (option == "-o") {
      offset = OptionNumbers(in, {});
    } else if (option == "-t") {
      is_drawn = OptionNumbers(in, {}) == Point{};
    } else if (option == "-bm") {
      map.bump_multiplier = OptionNumbers(in, {})[0];
    } else if (option == "-mm") {
      const Point base_and_gain = OptionNumbers(in, {0, 1, 0});
      map.gain = base_and_gain[1];
      is_drawn = base_and_gain[0] == 0;
    } else if (option == "-clamp") {
      if (in.Word() == "on") sampling.set_wrap_u(v1::TEXTURE_WRAP_CLAMP);
    } else if (option == "-imfchan") {
      // The matte and the luminance are what an opacity map and a grey map are read by anyway.
      const std::string_view channel = in.Word();
      is_drawn = channel == "m" || channel == "l";
    } else {
      is_drawn = option == "-blendu" || option == "-blendv" || option == "-boost" ||
                 option == "-cc" || option == "-texres" || option == "-type" ||
                 option == "-colorspace";
      in.Word();
    }
    if (!is_drawn) map.options_left_out.push_back(Printable(option.substr(0, 20)));
  }
  sampling.set_wrap_v(sampling.wrap_u());
  if (scale[0] != 1 || scale[1] != 1 || offset[0] != 0 || offset[1] != 0) {
    for (const double value : {scale[0], 0.0, offset[0], 0.0, scale[1], offset[1]})
      sampling.add_uv_transform(value);
  }
  map.source.image.set_name(std::string(in.RestOfLine()));
  map.source.image.set_folder(folder);
  return map;
}

}  // namespace frustum::client
