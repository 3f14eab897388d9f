#include "core/grade/diagnose/guided_search.h"

#include <map>

#include "core/grade/diagnose/judging_budget.h"
#include "core/grade/diagnose/probes.h"
#include "core/grade/judge/spot_check.h"
#include "core/grade/judge/wrong_pixels.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// The search goes in rounds, for one, two and three mistakes. The numbers below trade its time for
// the fraction of mistakes that it names, and were found by trial: `./dev bench diagnosis` measures
// that fraction.
struct Breadth {
  size_t silhouettes;  // The nearest so many become candidates.
  size_t extended;     // So many of the last round's candidates get one more mistake in detail.
};
constexpr std::array<Breadth, Combination::kMaxSize> kBreadthOfRound = {{
    {.silhouettes = 200, .extended = 1},
    {.silhouettes = 80, .extended = 20},
    {.silhouettes = 80, .extended = 14},
}};
// A silhouette whose distance exceeds the nearest one's by this is not worth its geometry.
constexpr double kSilhouetteMargin = 0.35;
// Of candidates that look exactly alike, so many are extended. The rest mostly have a mistake that
// has no effect.
constexpr size_t kMostLookAlikes = 3;
// Of the forms of one set of mistakes, so many are extended, to leave room for other sets.
constexpr size_t kMostFormsExtended = 4;
// So many of the candidates that are extended also get one more mistake in the outline. A wrong
// colour everywhere can hide such a mistake until the colour is mended.
constexpr size_t kExtendedByOutlines = 2;
// Each round gives so many leads, with so many forms of one set of mistakes.
constexpr size_t kLeadsOfARound = 5;
constexpr size_t kMostFormsAmongLeads = 2;
// Bounds the geometries that a round makes for its details, its silhouettes and its spot checks,
// each in the units of Examiner::GeometryWork: about a third of a second. However large the scene
// is, it makes a few.
constexpr size_t kGeometryWorkOfARound = 1'500'000;
constexpr size_t kFewestGeometries = 8;
// A round ends after so many spot checks, or so many candidates that pass one and are then refuted.
constexpr size_t kMostSpotChecks = 160;
constexpr size_t kMostRefuted = 10;

// Beyond what the tolerances allow, an explanation may leave wrong one in so many of the pixels
// that were wrong or are drawn, up to a limit.
constexpr size_t kPixelsPerUnexplained = 100;
constexpr size_t kMostUnexplained = 40;
// Counts of wrong pixels that differ by so many are as good as equal.
constexpr size_t kChancePixels = 1;
// An explanation that leaves only so many more pixels than are allowed ends the search.
constexpr size_t kNegligiblePixels = 4;
// One more mistake must divide the remaining pixels by this, or it may only be explaining chance.
constexpr size_t kGainOfAMistake = 4;

struct Candidate {
  double unlikeness;
  Combination combination;

  auto operator<=>(const Candidate&) const = default;  // NOLINT(modernize-use-nullptr)
};

// A combination for which every pixel has been judged.
struct Trial {
  size_t remaining;  // The pixels that it leaves wrong.
  Combination combination;
};

// For each set of mistakes that fits, the forms that fit best.
using FitTable = std::map<std::vector<const Mistake*>, Trial>;

// Requires that there is a fit.
const Trial& BestOf(const FitTable& fits) {
  return std::ranges::min_element(fits, {}, [](const auto& fit) { return fit.second.remaining; })
      ->second;
}

std::vector<Explanation> AsGoodAsTheBest(const FitTable& fits) {
  const size_t least = BestOf(fits).remaining;
  std::vector<Explanation> best;
  for (const auto& [mistakes, trial] : fits) {
    if (trial.remaining <= least + kChancePixels) best.push_back({mistakes, trial.remaining});
  }
  std::ranges::stable_sort(best, {}, &Explanation::remaining);
  return best;
}

// Whether a candidate that looks exactly like others probably owes that to a mistake in detail that
// has no effect. That cannot be said of a mistake that is only tolerated, which never changes a
// look.
bool MayHaveIdleDetail(const Combination& combination) {
  const auto is_tolerated = [](Slip slip) { return slip.mistake->only_tolerated; };
  return combination.slips().back().mistake->reach == Mistake::Reach::kDetail &&
         std::ranges::none_of(combination.slips(), is_tolerated);
}

// The first `count` of some ranked candidates, less most of those that look exactly alike, and with
// at most `most_forms` that have the same mistakes.
std::vector<Combination> Likeliest(std::span<const Candidate> candidates, size_t count,
                                   size_t most_forms) {
  std::map<std::vector<const Mistake*>, size_t> forms;
  std::vector<Combination> likeliest;
  for (size_t i = 0; i < candidates.size() && likeliest.size() < count; ++i) {
    const bool enough_alike =
        i >= kMostLookAlikes &&
        candidates[i].unlikeness == candidates[i - kMostLookAlikes].unlikeness;
    if (enough_alike && MayHaveIdleDetail(candidates[i].combination)) continue;
    if (++forms[candidates[i].combination.Mistakes()] <= most_forms)
      likeliest.push_back(candidates[i].combination);
  }
  return likeliest;
}

// The search that starts from one of the exercise's right pictures.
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
        most_remaining_(
            tolerances_.wrong_pixels +
            std::min(std::min(wrong.size(), submission.foreground_pixels) / kPixelsPerUnexplained,
                     kMostUnexplained)),
        most_geometries_(
            std::max(kGeometryWorkOfARound / examiner.GeometryWork(), kFewestGeometries)),
        budget_(examiner.Draw({}), submission),
        probes_(ChooseProbes(submission)),
        candidates_{{0, Combination().WithUnitNormalsFirst(unit_normals_first)}} {
    AddProbes(submission.picture, wrong, probes_);
  }

  // The best combinations of `size` mistakes that fit. Each round builds on the last, so call it
  // with 1, 2 and 3 in turn.
  std::vector<Explanation> Try(size_t size) {
    const Breadth breadth = kBreadthOfRound[size - 1];
    const std::vector<Combination> bases =
        Likeliest(candidates_, std::min(breadth.extended, most_geometries_), kMostFormsExtended);
    candidates_.clear();
    least_of_fewer_ = least_;
    std::vector<Combination> larger = WithOneMoreDetail(bases);
    if (size > 1) {
      const auto best = std::span(bases).first(std::min(bases.size(), kExtendedByOutlines));
      std::ranges::move(Extend(best, examiner_.outlines()), std::back_inserter(larger));
    }
    AddCandidates(larger);
    AddCandidates(NearestSilhouettes(size, breadth.silhouettes));
    std::ranges::sort(candidates_);
    candidates_.erase(std::unique(candidates_.begin(), candidates_.end()), candidates_.end());
    std::ranges::move(Likeliest(candidates_, kLeadsOfARound, kMostFormsAmongLeads),
                      std::back_inserter(leads_));

    std::vector<Combination> likeliest;
    for (size_t i = 0; i < std::min(candidates_.size(), kMostSpotChecks); ++i)
      likeliest.push_back(candidates_[i].combination);
    FitTable fits;
    Examine(likeliest, fits);
    if (fits.empty()) return {};
    if (size > 1) Examine(RivalsOf(BestOf(fits).combination), fits);
    return AsGoodAsTheBest(fits);
  }

  const std::vector<Combination>& leads() const { return leads_; }

 private:
  std::vector<Combination> WithOneMoreDetail(std::span<const Combination> smaller) const {
    std::vector<Combination> larger;
    std::vector<Slip> useful;
    for (const Combination& base : smaller) {
      const Outcode crossed = examiner_.Draw(base).geometry().crossed;
      useful.clear();
      std::ranges::copy_if(examiner_.details(), std::back_inserter(useful), [&](Slip slip) {
        return slip.mistake->needs_crossed == 0 || (slip.mistake->needs_crossed & crossed) != 0;
      });
      std::ranges::move(Extend({&base, 1}, useful), std::back_inserter(larger));
    }
    return larger;
  }

  // The combinations of `size` mistakes in the outline that look most like the submission.
  std::vector<Combination> NearestSilhouettes(size_t size, size_t most) const {
    std::vector<std::pair<double, const Combination*>> by_distance;
    for (const Silhouette& silhouette : examiner_.Silhouettes(size, stop_)) {
      by_distance.emplace_back(silhouette.thumbnail.DistanceTo(thumbnail_),
                               &silhouette.combination);
    }
    const size_t count = std::min(by_distance.size(), most);
    std::partial_sort(by_distance.begin(), by_distance.begin() + static_cast<ptrdiff_t>(count),
                      by_distance.end());
    std::vector<Combination> nearest;
    for (size_t i = 0; i < count && by_distance[i].first < by_distance[0].first + kSilhouetteMargin;
         ++i)
      nearest.push_back(by_distance[i].second->WithUnitNormalsFirst(unit_normals_first_));
    return nearest;
  }

  // Measures combinations, all those that share a geometry together. In a large scene, those whose
  // geometry comes late in the list are left out.
  void AddCandidates(std::span<const Combination> combinations) {
    std::vector<GeometryHabits> geometries;
    std::vector<std::vector<const Combination*>> groups;
    for (const Combination& combination : combinations) {
      Checkpoint();
      const GeometryHabits habits = combination.ToHabits();
      const size_t group = std::ranges::find(geometries, habits) - geometries.begin();
      if (group == most_geometries_) continue;
      if (group == groups.size()) {
        geometries.push_back(habits);
        groups.emplace_back();
      }
      groups[group].push_back(&combination);
    }
    for (const std::vector<const Combination*>& group : groups) {
      for (const Combination* combination : group) {
        if (stop_.stop_requested()) return;
        candidates_.push_back(
            {Unlikeness(examiner_.Draw(*combination), probes_, submission_, tolerances_),
             *combination});
      }
    }
  }

  // Judges combinations in turn, and adds those that fit.
  void Examine(std::span<const Combination> combinations, FitTable& fits) {
    size_t refuted = 0;
    size_t geometries = 0;
    GeometryHabits last_geometry;
    for (const Combination& combination : combinations) {
      if (refuted == kMostRefuted || stop_.stop_requested()) break;
      const auto known = fits.find(combination.Mistakes());
      if (known != fits.end() && known->second.remaining == 0) continue;
      if (const GeometryHabits geometry = combination.ToHabits(); geometry != last_geometry) {
        if (++geometries > most_geometries_) continue;
        last_geometry = geometry;
      }
      const Drawing drawing = examiner_.Draw(combination);
      if (!PassesSpotCheck(drawing, probes_, submission_, tolerances_) || !budget_.Spend(drawing))
        continue;
      const std::shared_ptr<const Rendering> rendering = examiner_.Render(combination);
      const std::vector<uint32_t> wrong =
          WrongPixels(rendering->drawing, rendering->centers, submission_, tolerances_, stop_);
      if (wrong.size() > tolerances_.wrong_pixels + kChancePixels) {
        AddProbes(submission_.picture, wrong, probes_);
        ++refuted;
      }
      const Trial trial = {wrong.size(), combination};
      least_ = std::min(least_, trial.remaining);
      if (trial.remaining > most_remaining_) continue;
      // Where fewer mistakes have only just failed to fit, one more fits by chance.
      if (kGainOfAMistake * trial.remaining > least_of_fewer_) continue;
      Trial& best = fits.try_emplace(combination.Mistakes(), trial).first->second;
      if (trial.remaining < best.remaining) best = trial;
    }
  }

  // A combination with each of its mistakes in turn replaced by one in detail. Some may give the
  // same picture, and a tie must list them however low they were ranked.
  std::vector<Combination> RivalsOf(const Combination& combination) const {
    std::vector<Combination> smaller;
    for (const Slip slip : combination.slips()) smaller.push_back(combination.Without(slip));
    return WithOneMoreDetail(smaller);
  }

  const Examiner& examiner_;
  const bool unit_normals_first_;
  const Tolerances& tolerances_;
  const Submission& submission_;
  const std::stop_token& stop_;
  const Thumbnail thumbnail_;
  const size_t most_remaining_;
  const size_t most_geometries_;
  JudgingBudget budget_;
  std::vector<Pixel> probes_;
  std::vector<Combination> leads_;
  // The fewest pixels that any combination has left wrong, so far and before this round.
  size_t least_ = SIZE_MAX, least_of_fewer_ = SIZE_MAX;
  std::vector<Candidate> candidates_;  // Of the last round, ranked. At first, the right picture.
};

}  // namespace

Findings SearchGuided(const Examiner& examiner, const Submission& submission,
                      std::span<const uint32_t> wrong, const std::stop_token& stop,
                      size_t most_mistakes) {
  FRUSTUM_REQUIRE(!wrong.empty());
  FRUSTUM_REQUIRE(most_mistakes <= Combination::kMaxSize);
  Search usual(examiner, submission, wrong, /*unit_normals_first=*/false, stop);
  std::optional<Search> other;
  const auto is_good = [&](const std::vector<Explanation>& fits) {
    return !fits.empty() &&
           fits[0].remaining <= examiner.tolerances().wrong_pixels + kNegligiblePixels;
  };
  std::vector<Explanation> best;
  for (size_t size = 1; size <= most_mistakes && !is_good(best) && !stop.stop_requested(); ++size) {
    std::vector<Explanation> fits = usual.Try(size);
    if (examiner.has_two_answers() && !is_good(fits)) {
      if (!other) other.emplace(examiner, submission, wrong, /*unit_normals_first=*/true, stop);
      std::vector<Explanation> others = other->Try(size);
      if (!others.empty() && (fits.empty() || others[0].remaining < fits[0].remaining))
        fits = std::move(others);
    }
    if (fits.empty()) continue;
    if (best.empty() || kGainOfAMistake * fits[0].remaining + kNegligiblePixels < best[0].remaining)
      best = std::move(fits);
  }
  SortTies(best);
  Findings findings = {std::move(best), usual.leads()};
  if (other) std::ranges::copy(other->leads(), std::back_inserter(findings.leads));
  return findings;
}

}  // namespace frustum::grade
