#include "server/mapping/enums.h"

#include <gtest/gtest.h>

#include <set>

#include "server/mapping/convention.h"

namespace frustum::test {
namespace {

// Fails if two named values of a wire enum, up to `last`, mean the same in the core.
template <class Wire>
void ExpectDistinctMeanings(Wire last) {
  std::set<decltype(server::FromWire(last))> meanings;
  for (int number = 1; number <= last; ++number) {
    EXPECT_TRUE(meanings.insert(server::FromWire(static_cast<Wire>(number))).second)
        << google::protobuf::GetEnumDescriptor<Wire>()->FindValueByNumber(number)->name();
  }
}

TEST(EnumMapping, NoTwoValuesMeanTheSame) {
  ExpectDistinctMeanings(v1::AlphaMode_MAX);
  ExpectDistinctMeanings(v1::CLASSICAL_VIEW_THREE_POINT);
  ExpectDistinctMeanings(v1::ClipW_MAX);
  ExpectDistinctMeanings(v1::Cull_MAX);
  ExpectDistinctMeanings(v1::Interpolation_MAX);
  ExpectDistinctMeanings(v1::PolygonMode_MAX);
  ExpectDistinctMeanings(v1::Primitive_MAX);
  ExpectDistinctMeanings(v1::SamplePoint_MAX);
  ExpectDistinctMeanings(v1::Shading_MAX);
  ExpectDistinctMeanings(v1::TextureFilter_MAX);
  ExpectDistinctMeanings(v1::TextureWrap_MAX);
  ExpectDistinctMeanings(v1::Visibility_MAX);
}

TEST(EnumMapping, UnspecifiedValueIsTheContractsDefault) {
  EXPECT_EQ(server::FromWire(v1::CULL_UNSPECIFIED), Cull::kNone);
  EXPECT_EQ(server::FromWire(v1::INTERPOLATION_UNSPECIFIED), Interpolation::kPerspective);
  EXPECT_EQ(server::FromWire(v1::POLYGON_MODE_UNSPECIFIED), PolygonMode::kFill);
  EXPECT_EQ(server::FromWire(v1::PRIMITIVE_UNSPECIFIED), Primitive::kTriangles);
  EXPECT_EQ(server::FromWire(v1::SAMPLE_POINT_UNSPECIFIED), SamplePoint::kCenter);
  EXPECT_EQ(server::FromWire(v1::TEXTURE_FILTER_UNSPECIFIED), TextureFilter::kBilinear);
  EXPECT_EQ(server::FromWire(v1::TEXTURE_WRAP_UNSPECIFIED), TextureWrap::kRepeat);
  EXPECT_EQ(server::FromWire(v1::VISIBILITY_UNSPECIFIED), Visibility::kAuto);
}

TEST(EnumMapping, ReplyNeverHasAnUnspecifiedValue) {
  EXPECT_EQ(server::ToWire(Visibility::kAuto), v1::VISIBILITY_AUTO);
  EXPECT_EQ(server::ToWire(kOpenGl).base(), v1::CONVENTION_OPENGL);
}

TEST(EnumMapping, ChangedConventionIsReportedOnThePresetOfItsTextbook) {
  Convention changed = kShirley;
  changed.ndc_y_down = true;
  EXPECT_EQ(server::ToWire(changed).base(), v1::CONVENTION_SHIRLEY);
}

}  // namespace
}  // namespace frustum::test
