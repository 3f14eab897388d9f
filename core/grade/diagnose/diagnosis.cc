#include "core/grade/diagnose/diagnosis.h"

#include <map>
#include <random>

#include "core/grade/judge/verdict.h"

namespace frustum::grade {
namespace {

// By the number of mistakes.
constexpr std::array<size_t, 4> kSilhouettesTried = {1, 200, 80, 80};
constexpr std::array<size_t, 4> kCandidatesExtended = {1, 20, 14, 0};
constexpr size_t kMostSpotChecks = 160;
constexpr size_t kMostRefuted = 10;
constexpr size_t kProbesOfEachKind = 32;

struct Candidate {
  double unlikeness;
  Combination combination;

  auto operator<=>(const Candidate&) const = default;  // NOLINT(modernize-use-nullptr)
};

class Search {
 public:
  Search(const Examiner& examiner, const Submission& submission, std::span<const uint32_t> wrong,
         bool unit_normals_first, const std::stop_token& stop)
      : examiner_(examiner),
        unit_normals_first_(unit_normals_first),
        tolerances_(examiner.tolerances()),
        submission_(submission),
        stop_(stop),
        thumbnail_(submission, !examiner.Draw({}).geometry().lines.empty()),
        // A few pixels may stay unexplained, if they are few beside those that were.
        most_remaining_(
            tolerances_.wrong_pixels +
            std::min({wrong.size() / 100, submission.foreground_pixels / 100, size_t{40}})) {
    ChooseProbes();
    AddProbes(wrong);
  }

  // The best combinations of so many mistakes that fit. Call it with 1, 2 and 3 in turn.
  std::vector<Explanation> Try(size_t size) {
    const std::vector<Combination> smaller =
        size == 1 ? std::vector{Combination().WithUnitNormalsFirst(unit_normals_first_)}
                  : Likeliest(std::move(candidates_), kCandidatesExtended[size - 1]);
    candidates_ = Rank(Propose(smaller, size));
    return Examine(candidates_);
  }

 private:
  // Some anywhere, some on what is drawn, and some on its edges.
  void ChooseProbes() {
    const Picture& picture = submission_.picture;
    std::array<size_t, 3> counts{};
    for (int trial = 0; trial < 40'000 && std::ranges::min(counts) < kProbesOfEachKind; ++trial) {
      const PixelRect area = counts[0] < kProbesOfEachKind || submission_.foreground.Empty()
                                 ? PixelRect{0, 0, picture.width, picture.height}
                                 : submission_.foreground;
      const int x = area.left + static_cast<int>(random_() % area.Width());
      const int y = area.top + static_cast<int>(random_() % area.Height());
      const int step = trial % 2 == 0 ? 1 : -1;
      const bool on_edge = std::max(Apart(picture.At(x, y), picture.At(x + step, y)),
                                    Apart(picture.At(x, y), picture.At(x, y + step))) > 24;
      const int kind =
          counts[0] < kProbesOfEachKind ? 0 : (on_edge && counts[2] < kProbesOfEachKind ? 2 : 1);
      if (counts[kind] == kProbesOfEachKind || (kind == 1 && submission_.IsBackground(x, y)))
        continue;
      ++counts[kind];
      probes_.push_back({x, y});
    }
  }

  void AddProbes(std::span<const uint32_t> wrong) {
    const size_t count = std::min(wrong.size(), kProbesOfEachKind);
    for (size_t i = 0; i < count; ++i)
      probes_.push_back(
          submission_.picture.PixelOf(wrong[(2 * i + 1) * wrong.size() / (2 * count)]));
  }

  std::vector<Combination> Propose(std::span<const Combination> smaller, size_t size) const {
    std::vector<Combination> proposed;
    std::vector<Slip> useful;
    for (const Combination& base : smaller) {
      const bool any_clipped = examiner_.Draw(base).geometry().any_clipped;
      useful.clear();
      std::ranges::copy_if(examiner_.details(), std::back_inserter(useful), [&](Slip slip) {
        return any_clipped || slip.mistake->need != Mistake::Need::kClippedAttributes;
      });
      std::ranges::move(Extend({&base, 1}, useful), std::back_inserter(proposed));
    }
    std::vector<std::pair<double, const Combination*>> by_distance;
    for (const Silhouette& silhouette : examiner_.Silhouettes(size, stop_)) {
      by_distance.emplace_back(silhouette.thumbnail.DistanceTo(thumbnail_),
                               &silhouette.combination);
    }
    const size_t count = std::min(by_distance.size(), kSilhouettesTried[size]);
    std::partial_sort(by_distance.begin(), by_distance.begin() + static_cast<ptrdiff_t>(count),
                      by_distance.end());
    // Those that are much further off than the nearest are not worth their geometry.
    for (size_t i = 0; i < count && by_distance[i].first < by_distance[0].first + 0.35; ++i)
      proposed.push_back(by_distance[i].second->WithUnitNormalsFirst(unit_normals_first_));
    return proposed;
  }

  std::vector<Candidate> Rank(std::vector<Combination> combinations) const {
    std::vector<Candidate> candidates;
    for (Combination& combination : combinations) {
      if (stop_.stop_requested()) break;
      const double unlikeness =
          Unlikeness(examiner_.Draw(combination), probes_, submission_, tolerances_);
      candidates.push_back({unlikeness, std::move(combination)});
    }
    std::ranges::sort(candidates);
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
    return candidates;
  }

  // The best of the candidates that fit, each set of mistakes once.
  std::vector<Explanation> Examine(std::span<const Candidate> candidates) {
    std::map<std::vector<const Mistake*>, size_t> fits;
    size_t least = SIZE_MAX;
    size_t refuted = 0;
    for (const Candidate& candidate :
         candidates.first(std::min(candidates.size(), kMostSpotChecks))) {
      if (refuted == kMostRefuted || stop_.stop_requested()) break;
      const std::vector<const Mistake*> mistakes = candidate.combination.Mistakes();
      if (fits.contains(mistakes) && fits[mistakes] == 0) continue;
      if (!PassesSpotCheck(examiner_.Draw(candidate.combination), probes_, submission_,
                           tolerances_))
        continue;
      const std::shared_ptr<const Rendering> rendering = examiner_.Render(candidate.combination);
      const std::vector<uint32_t> wrong =
          WrongPixels(rendering->drawing, rendering->centers, submission_, tolerances_, stop_);
      if (wrong.size() > tolerances_.wrong_pixels + 1) {
        AddProbes(wrong);
        ++refuted;
      }
      if (wrong.size() > most_remaining_) continue;
      size_t& remaining = fits.try_emplace(mistakes, wrong.size()).first->second;
      least = std::min(least, remaining = std::min(remaining, wrong.size()));
    }
    std::vector<Explanation> best;
    for (const auto& [mistakes, remaining] : fits) {
      if (remaining <= least + 1) best.push_back({mistakes, remaining});
    }
    std::ranges::stable_sort(best, {}, &Explanation::remaining);
    return best;
  }

  // Of several that look just alike, three are enough: the rest mostly have a mistake without
  // effect.
  std::vector<Combination> Likeliest(std::vector<Candidate> candidates, size_t count) const {
    std::vector<Combination> likeliest;
    for (size_t i = 0; i < candidates.size() && likeliest.size() < count; ++i) {
      if (i >= 3 && candidates[i].unlikeness == candidates[i - 3].unlikeness &&
          IsDetail(candidates[i].combination))
        continue;
      likeliest.push_back(std::move(candidates[i].combination));
    }
    return likeliest;
  }

  // Tolerant mistakes change no sample, and so never look any likelier.
  static bool IsDetail(const Combination& combination) {
    const auto is_tolerated = [](Slip slip) { return slip.mistake->only_tolerated; };
    return combination.slips().back().mistake->reach == Mistake::Reach::kDetail &&
           std::ranges::none_of(combination.slips(), is_tolerated);
  }

  const Examiner& examiner_;
  const bool unit_normals_first_;
  const Tolerances& tolerances_;
  const Submission& submission_;
  const std::stop_token& stop_;
  const Thumbnail thumbnail_;
  const size_t most_remaining_;
  std::minstd_rand random_;
  std::vector<Pixel> probes_;
  std::vector<Candidate> candidates_;  // Of the last size.
};

}  // namespace

std::vector<Explanation> Diagnose(const Examiner& examiner, const Submission& submission,
                                  std::span<const uint32_t> wrong, const std::stop_token& stop,
                                  size_t most_mistakes) {
  // Countless combinations draw nothing at all.
  if (submission.one_color) most_mistakes = 1;
  Search usual(examiner, submission, wrong, false, stop);
  std::optional<Search> other;
  const auto is_good = [&](const std::vector<Explanation>& fits) {
    return !fits.empty() && fits[0].remaining <= examiner.tolerances().wrong_pixels + 4;
  };
  std::vector<Explanation> best;
  for (size_t size = 1; size <= most_mistakes && !is_good(best) && !stop.stop_requested(); ++size) {
    std::vector<Explanation> fits = usual.Try(size);
    if (examiner.has_two_answers() && !is_good(fits)) {
      if (!other) other.emplace(examiner, submission, wrong, true, stop);
      std::vector<Explanation> others = other->Try(size);
      if (!others.empty() && (fits.empty() || others[0].remaining < fits[0].remaining))
        fits = std::move(others);
    }
    // One more mistake must do much better than to explain a stray pixel.
    if (!fits.empty() && (best.empty() || 4 * fits[0].remaining + 4 < best[0].remaining))
      best = std::move(fits);
  }
  return best;
}

}  // namespace frustum::grade
