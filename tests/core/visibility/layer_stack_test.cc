#include "core/visibility/layer_stack.h"

#include <gtest/gtest.h>

#include <map>
#include <memory>
#include <numeric>
#include <random>

namespace frustum::test {
namespace {

struct Peeled {
  std::map<int, std::vector<PrimitiveId>> by_sample;
  size_t offers = 0;
};

// Peels a tile whose first `side` x `side` pixels have the primitives 0 to `layers` - 1, from front
// to back and in pairs of equal depth. They are offered in a random order.
Peeled PeelSquare(int side, uint32_t layers, uint32_t close_after = UINT32_MAX) {
  std::vector<PrimitiveId> order(layers);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, std::minstd_rand());
  const auto tile = std::make_unique<Tile>();
  tile->blank = true;
  const auto stack = std::make_unique<LayerStack>();
  stack->Start(*tile);
  Peeled peeled;
  for (PixelRect pixels; !(pixels = Intersect(stack->BeginBatch(), {0, 0, side, side})).Empty();) {
    for (const PrimitiveId primitive : order) {
      for (int y = pixels.top; y < pixels.bottom; ++y) {
        for (int x = pixels.left; x < pixels.right; ++x, ++peeled.offers)
          stack->Offer(Tile::SampleIndex(x, y), 9 - static_cast<float>(primitive >> 1), primitive);
      }
    }
    stack->EndBatch();
    for (uint32_t layer = 0; !stack->SamplesIn(layer).empty(); ++layer) {
      for (const int sample : stack->SamplesIn(layer)) {
        peeled.by_sample[sample].push_back(stack->PrimitiveAt(sample, layer));
        if (peeled.by_sample[sample].size() == close_after) stack->Close(sample);
      }
    }
  }
  return peeled;
}

void ExpectInOrder(const Peeled& peeled, size_t samples, size_t layers) {
  std::vector<PrimitiveId> expected(layers);
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_EQ(peeled.by_sample.size(), samples);
  for (const auto& [sample, primitives] : peeled.by_sample)
    ASSERT_TRUE(primitives == expected) << sample;
}

TEST(LayerStack, FragmentsComeInOrderAndAreOfferedAFewTimesHoweverManyThereAre) {
  for (const uint32_t layers : {1, 8, 9, 300}) {
    const Peeled peeled = PeelSquare(Tile::kSide, layers);
    ExpectInOrder(peeled, Tile::kSamples, layers);
    EXPECT_LE(peeled.offers, (layers <= 8 ? 1 : 2.5) * layers * Tile::kSamples);
  }
}

TEST(LayerStack, SampleWithMoreFragmentsThanABatchHoldsLosesNone) {
  constexpr uint32_t kLayers = LayerStack::kMostFragmentsInBatch + 1000;
  ExpectInOrder(PeelSquare(1, kLayers), 1, kLayers);
}

TEST(LayerStack, ClosedSampleGetsNoMore) {
  for (const uint32_t wanted : {3, 8, 20}) ExpectInOrder(PeelSquare(5, 40, wanted), 25, wanted);
}

}  // namespace
}  // namespace frustum::test
