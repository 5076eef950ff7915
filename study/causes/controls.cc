#include "study/causes/controls.h"

#include <map>

#include "common/base/status.h"
#include "study/causes/diagnosis.h"

namespace pacswarm {
namespace {

// More flights than this seldom change a cause, unless failures are rare.
constexpr int kAmpleFlights = 48;

// The jobs of one round, and what they refer to.
class ControlJobs {
 public:
  void Add(const PointToExplain& point, const ControlFlight& flight) {
    const int64_t id = ControlPoint(point.point, flight.change);
    const auto [control, is_new] = controls_.try_emplace(id);
    auto& [scenario, name] = control->second;
    if (is_new) {
      scenario = Changed(*point.scenario, flight.change);
      name = absl::StrCat(point.name.empty() ? "the scenario" : point.name, " ",
                          WordsOf(flight.change).description);
    }
    jobs_.push_back({&scenario, &name, id, flight.run});
  }
  const std::vector<Job>& jobs() const { return jobs_; }

 private:
  std::map<int64_t, std::pair<Scenario, std::string>> controls_;
  std::vector<Job> jobs_;
};

DiagnosisStep NextStep(const PointToExplain& point,
                       const Requirements& requirements, int allowance,
                       const Journal& journal) {
  const Sample runs = journal.SampleAt(point.point);
  return Diagnose({requirements, runs, FaultsOf(*point.scenario, runs),
                   allowance, SensingFaultsOf(*point.scenario)},
                  [&](const ControlFlight& flight) -> const RunValues* {
                    const Journal::Entries& flown =
                        journal.At(ControlPoint(point.point, flight.change));
                    const auto found = flown.find(flight.run);
                    return found == flown.end() ? nullptr
                                                : &found->second.values;
                  });
}

}  // namespace

// Each round flies what all the points want next, to keep every core busy.
absl::StatusOr<std::vector<proto::Study::Diagnosis>> FindCauses(
    const std::vector<PointToExplain>& points, const Requirements& requirements,
    int allowance, const Workers& workers, Journal& journal) {
  const int each = std::min<int>(allowance / std::max<size_t>(points.size(), 1),
                                 DefaultRuns(requirements, kAmpleFlights));
  while (true) {
    std::vector<proto::Study::Diagnosis> diagnoses;
    ControlJobs round;
    for (const PointToExplain& point : points) {
      DiagnosisStep step = NextStep(point, requirements, each, journal);
      for (const ControlFlight& flight : step.wanted) round.Add(point, flight);
      diagnoses.push_back(std::move(step.diagnosis));
    }
    if (round.jobs().empty()) return diagnoses;
    RETURN_IF_ERROR(RunJobs(round.jobs(), workers, journal));
  }
}

}  // namespace pacswarm
