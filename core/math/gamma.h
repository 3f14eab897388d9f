// Powers and the sRGB curve, with the same bits on every machine.
#pragma once

namespace frustum {

// For x from 0 to about 1 and an exponent that is not negative; 0^0 is 1. Good to 1e-12.
double PowerOfFraction(double x, double exponent);

// IEC 61966-2-1, for values from 0 to 1.
double SrgbFromLinear(double linear);
double LinearFromSrgb(double encoded);

}  // namespace frustum
