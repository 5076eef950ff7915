// Warnings of figures that mean less than they say, in a run or a study.
#ifndef PACSWARM_COMMON_RESULTS_FIGURE_WARNINGS_H_
#define PACSWARM_COMMON_RESULTS_FIGURE_WARNINGS_H_

#include <cmath>
#include <string>

#include "absl/strings/str_cat.h"
#include "common/base/figures.h"
#include "common/base/words.h"

namespace pacswarm {

// A metric that draws a warning when it is above `most`.
struct FigureCheck {
  const char* metric;
  double most;
  std::string (*warning)(double value);
};

// `prefix` is "station." for the station's figures, and empty for the
// vehicles'.
inline std::string CappedErrorWarning(const std::string& prefix,
                                      double untracked) {
  return absl::StrCat(
      untracked > 0.5 ? absl::StrCat(prefix, "median_error and ", prefix,
                                     "p95_error are at their")
                      : prefix + "p95_error is at its",
      " cap, sensor.range_scale, and the true error is larger: the targets "
      "were untracked for ",
      Percent(untracked), " of the time");
}

inline std::string OverconfidenceWarning(const std::string& prefix,
                                         double nees) {
  return absl::StrCat(
      prefix, "nees is ", Figure(nees),
      " and should be near 3, so the tracking filter is too sure of its "
      "estimates (nees is the squared error, divided by the variance that the "
      "filter claims); raise filter.velocity_noise");
}

// With over 5% untracked, p95_error is at its cap. With a nees of 12, a filter
// claims half the error that it has.
inline constexpr FigureCheck kFigureChecks[] = {
    {"untracked", 0.05, [](double v) { return CappedErrorWarning("", v); }},
    {"nees", 12, [](double v) { return OverconfidenceWarning("", v); }},
    {"station.untracked", 0.05,
     [](double v) { return CappedErrorWarning("station.", v); }},
    {"station.nees", 12,
     [](double v) { return OverconfidenceWarning("station.", v); }},
    {"link.unshared_load", 0.5,
     [](double load) {
       return absl::StrCat("link.load: the radios ask for ", Figure(load),
                           " s of airtime in each second, and link.access is "
                           "ideal, so they never wait for each other or "
                           "collide, as real radios would; set link.access to "
                           "csma, tdma or aloha");
     }},
    {"late_detections", 0, [](double count) {
       return absl::StrCat(Counted(std::ceil(count), "detection"),
                           " arrived after "
                           "filter.history had passed, too late to be used; "
                           "raise filter.history");
     }}};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_RESULTS_FIGURE_WARNINGS_H_
