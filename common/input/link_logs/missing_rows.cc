#include "common/input/link_logs/missing_rows.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "common/base/figures.h"

namespace pacswarm {
namespace {

// A row's index by its number.
using NumberedRows = std::map<int64_t, size_t>;

void MarkGaps(const NumberedRows& run, std::vector<ProbeRow>& rows,
              ProbeLog& log) {
  for (auto at = run.begin(); at != run.end(); ++at) {
    if (at == run.begin()) continue;
    const auto [number, index] = *std::prev(at);
    ProbeRow& row = rows[at->second];
    row.missing = at->first - number - 1;
    // Rows without a number stand for as many of the missing ones.
    for (size_t i = at->second; i > index && rows[i - 1].number < 0; --i)
      row.missing = std::max<int64_t>(0, row.missing - 1);
    if (row.missing > 0)
      log.notes.Add("the numbers that are skipped are lost probes", row.line);
  }
}

// From one time to the next that differs.
struct TimeStep {
  Duration length;
  size_t to;  // The row.
};

std::vector<TimeStep> TimeSteps(const std::vector<ProbeRow>& rows) {
  std::vector<TimeStep> steps;
  std::optional<Duration> before;
  for (size_t i = 0; i < rows.size(); ++i) {
    const std::optional<Duration> time = rows[i].probe.time;
    if (before && time > before) steps.push_back({*time - *before, i});
    if (time) before = time;
  }
  return steps;
}

// How many usual steps make a hole. Where probes go out on a beat, one missed
// beat does. Probes at random times are 20 median steps apart once in a
// million.
double ShortestHole(const std::vector<TimeStep>& steps, Duration usual) {
  const auto on_beat = std::ranges::count_if(steps, [&](const TimeStep& step) {
    const double beats = ToSeconds(step.length) / ToSeconds(usual);
    return beats > 0.5 && std::abs(beats - std::round(beats)) < 0.2;
  });
  return on_beat < 0.9 * steps.size() ? 20 : 1.8;
}

struct Hole {
  size_t row;      // That which ends it.
  int64_t probes;  // That would fill it.
  double seconds;
};

std::vector<Hole> HolesIn(const std::vector<ProbeRow>& rows) {
  // Fewer steps show no pace, and are what a person writes by hand.
  constexpr size_t kLeastSteps = 8;
  constexpr double kLongestWait = 10;  // In usual steps.
  const std::vector<TimeStep> steps = TimeSteps(rows);
  if (steps.size() < kLeastSteps) return {};
  const Duration usual = *UsualStep(rows);
  const double shortest = ShortestHole(steps, usual);
  std::vector<Hole> holes;
  for (const auto& [length, to] : steps) {
    const double beats = ToSeconds(length) / ToSeconds(usual);
    // A loss already holds until the next row, and its own may be stamped after
    // the wait for it.
    const double least =
        rows[to].probe.delay ? shortest : std::max(shortest, kLongestWait);
    if (beats >= least && rows[to - 1].probe.delay)
      holes.push_back({to, std::llround(beats) - 1, ToSeconds(length)});
  }
  return holes;
}

// Among uneven times, or few, a step can be long without surely being a hole.
void DoubtLongSteps(const std::vector<ProbeRow>& rows, ProbeLog& log) {
  const std::vector<TimeStep> steps = TimeSteps(rows);
  if (steps.size() < 3) return;
  std::vector<TimeStep> ranked = steps;
  const auto upper_quartile = ranked.begin() + (ranked.size() - 1) * 3 / 4;
  std::ranges::nth_element(ranked, upper_quartile, {}, &TimeStep::length);
  const Duration quartile = upper_quartile->length;
  // Among probes at random times, the second is reached once in 15,000 steps.
  const Duration longest =
      std::max(3 * quartile, quartile + 12 * (quartile - *UsualStep(rows)));
  for (const auto& [length, to] : steps) {
    if (length <= longest || rows[to].missing > 0 ||
        !rows[to - 1].probe.delay || !rows[to].probe.delay)
      continue;
    log.warnings.Add(
        "a long step in the times, such as one of $, is played without loss; "
        "if probes were lost in it, number them in a column seq in the file of "
        "link.samples",
        rows[to].line, TimeFigure(ToSeconds(length)));
  }
}

// The numbers may be the receiver's own count, which never skips.
void DoubtUnnumberedHoles(const std::vector<ProbeRow>& rows, ProbeLog& log) {
  constexpr int64_t kLongHole = 10;
  for (const Hole& hole : HolesIn(rows)) {
    if (hole.probes < kLongHole || rows[hole.row].missing > 0) continue;
    log.time_warnings.Add(
        "the times have a hole of $ in which no number is skipped, so it is "
        "played without loss; if it is an outage, remove the numbers, and if "
        "it "
        "is a pause, set link.sample_interval",
        rows[hole.row].line, TimeFigure(hole.seconds));
  }
}

}  // namespace

void FindMissingNumbers(std::vector<ProbeRow>& rows, ProbeLog& log) {
  int64_t highest = 0;
  for (const ProbeRow& row : rows) highest = std::max(highest, row.number);
  const int64_t wrap = highest < 256 ? 256 : 1 << 16;
  NumberedRows run;
  int64_t before = -1;
  for (size_t i = 0; i < rows.size(); ++i) {
    const int64_t written = rows[i].number;
    if (written < 0 || written == before) continue;
    const int64_t newest = run.empty() ? written : run.rbegin()->first;
    int64_t number = Unwrapped(written, newest, wrap);
    // A count that falls from well below its top has started again.
    const bool restarts =
        run.contains(number) ||
        (written < before && number > newest && before < wrap * 3 / 4);
    if (restarts) {
      log.warnings.Add(
          "the numbers start again, so losses at that point cannot be seen; "
          "give link.samples one unbroken run of one sender",
          rows[i].line);
      MarkGaps(run, rows, log);
      run.clear();
      number = written;
    }
    run[number] = i;
    before = written;
  }
  MarkGaps(run, rows, log);
  DoubtUnnumberedHoles(rows, log);
}

void FindHolesInTime(std::vector<ProbeRow>& rows, ProbeLog& log) {
  constexpr size_t kFewHoles = 3;
  const std::vector<Hole> holes = HolesIn(rows);
  for (const Hole& hole : holes) {
    rows[hole.row].missing = hole.probes;
    log.notes.Add(
        "a hole in the times is played as an outage; the first lasts $",
        rows[hole.row].line, TimeFigure(hole.seconds));
  }
  DoubtLongSteps(rows, log);
  if (holes.size() <= kFewHoles) return;
  log.warnings.Add(
      "the times have many holes, which are played as losses; if no probe was "
      "sent in them, number the probes in a column seq in the file of "
      "link.samples",
      rows[holes[0].row].line);
}

std::optional<Duration> UsualStep(const std::vector<ProbeRow>& rows) {
  std::vector<TimeStep> steps = TimeSteps(rows);
  if (steps.empty()) return std::nullopt;
  const auto middle = steps.begin() + (steps.size() - 1) / 2;
  std::ranges::nth_element(steps, middle, {}, &TimeStep::length);
  return middle->length;
}

void SpreadInTime(std::vector<Probe>& probes) {
  std::vector<int64_t> known;
  for (int64_t i = 0; i < std::ssize(probes); ++i) {
    if (probes[i].time &&
        (known.empty() || probes[i].time > probes[known.back()].time)) {
      known.push_back(i);
    }
  }
  if (known.size() < 2) {
    for (Probe& probe : probes) probe.time.reset();
    return;
  }
  // On the line through probes `a` and `b`, from `first` to before `end`.
  const auto place = [&probes](int64_t first, int64_t end, int64_t a,
                               int64_t b) {
    const double pace = ToSeconds(*probes[b].time - *probes[a].time) / (b - a);
    for (int64_t i = first; i < end; ++i) {
      const Duration offset = FromSeconds(pace * std::abs(i - a));
      probes[i].time = *probes[a].time + (i < a ? -offset : offset);
    }
  };
  for (size_t k = 1; k < known.size(); ++k)
    place(known[k - 1] + 1, known[k], known[k - 1], known[k]);
  place(0, known[0], known[0], known.back());
  place(known.back() + 1, std::ssize(probes), known[0], known.back());
}

}  // namespace pacswarm
