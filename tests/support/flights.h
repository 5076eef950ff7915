// Invented runs, for the rules that judge them.
#ifndef PACSWARM_TESTS_SUPPORT_FLIGHTS_H_
#define PACSWARM_TESTS_SUPPORT_FLIGHTS_H_

#include <deque>
#include <map>
#include <string>

#include "study/statistics/requirement.h"

namespace pacswarm {

inline Requirements Required(const std::string& text) {
  return {ParseRequirement(text).value()};
}

// A run that measured `values`, and nothing else.
inline RunValues RunWith(const std::map<std::string, double>& values) {
  RunValues run(Metrics().size(), NAN);
  for (const auto& [metric, value] : values)
    run[FindMetric(metric).value()] = value;
  return run;
}

// The runs of one point.
class Flights {
 public:
  Flights& Add(int count, const std::map<std::string, double>& values) {
    sample_.insert(sample_.end(), count, &kinds_.emplace_back(RunWith(values)));
    return *this;
  }
  Flights& AddErrors(int count, double error) {
    return Add(count, {{"p95_error", error}});
  }
  const Sample& sample() const { return sample_; }

 private:
  std::deque<RunValues> kinds_;
  Sample sample_;
};

}  // namespace pacswarm

#endif  // PACSWARM_TESTS_SUPPORT_FLIGHTS_H_
