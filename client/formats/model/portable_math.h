// Functions whose last digits differ between C libraries, here from their power series. These use
// only operations that IEEE 754 rounds exactly, so every machine gets the same bits.
#pragma once

namespace frustum::client {

double Sine(double radians);
double Cosine(double radians);

// Requires 0 <= cosine <= 1.
double ArcCosine(double cosine);

// Requires 0 <= base <= 1, and an exponent that is not negative.
double Power(double base, double exponent);

}  // namespace frustum::client
