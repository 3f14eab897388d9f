// A lens of each model, with coefficients of the size that calibrations give.
#pragma once

#include <vector>

#include "core/viewing/optics.h"

namespace frustum::test {

struct SampleOptics {
  Optics Build(double near = 0.01, double far = 100) const { return {model, k, near, far}; }

  LensModel model;
  std::vector<double> k;
};

inline std::vector<SampleOptics> AllSampleOptics() {
  return {
      {LensModel::kOpencv, {-0.28, 0.07, 0.002, -0.001}},
      {LensModel::kOpencv,
       {0.5, -0.1, 0.001, 0.003, 0.01, 0.8, -0.05, 0.02, 0.002, -0.001, 0.003, 0.0005, 0.03,
        -0.02}},
      {LensModel::kFisheye, {-0.03, 0.004, -0.002, 0.0001}},
      {LensModel::kThinPrismFisheye, {0.02, -0.01, 0.001, -0.002, 0.002, -0.0001, 0.003, -0.001}},
      {LensModel::kRadTanThinPrismFisheye,
       {0.04, -0.05, 0.01, 0.002, -0.0006, 0.00001, 0.001, -0.002, 0.003, -0.0002, 0.001, 0.0004}},
      {LensModel::kFov, {0.9}},
      {LensModel::kDivision, {-0.4}},
      {LensModel::kDivision, {0.3}},
      {LensModel::kEucm, {0.63, 1.05}},
      {LensModel::kEucm, {0.3, 0.9}},
      {LensModel::kEquirectangular, {}},
  };
}

}  // namespace frustum::test
