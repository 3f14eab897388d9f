#include "core/clip/line.h"

namespace frustum {

std::optional<std::array<ClipVertex, 2>> ClipLine(ClipVertex from, ClipVertex to,
                                                  const ClipVolume& volume) {
  // A cut lands on its plane only to within rounding, so no plane is looked at twice.
  Outcode planes_left = kAllPlanes;
  while (true) {
    const Outcode from_code = volume.OutcodeOf(from.position) & planes_left;
    const Outcode to_code = volume.OutcodeOf(to.position) & planes_left;
    if ((from_code & to_code) != 0) return std::nullopt;
    const Outcode crossed = from_code | to_code;
    if (crossed == 0) break;

    const Outcode plane = crossed & -crossed;
    if ((from_code & plane) != 0) {
      from = CutAtPlane(to, from, volume, plane);
    } else {
      to = CutAtPlane(from, to, volume, plane);
    }
    planes_left &= ~plane;
  }
  if (from.position.w <= 0 || to.position.w <= 0) return std::nullopt;
  return std::array{from, to};
}

}  // namespace frustum
