#include "study/study.h"

#include <numeric>
#include <set>

#include "absl/strings/str_join.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/results/json.h"
#include "runtime/python.h"
#include "study/causes/controls.h"
#include "study/statistics/result_warnings.h"
#include "study/storage/stored_points.h"
#include "study/storage/stored_source.h"

namespace pacswarm {
namespace {

// The controls must not double a study's time, and a flight on a better link
// can cost more than one that fails.
constexpr double kControlsPerRun = 0.75;

std::vector<int64_t> AllPoints(const proto::Study& study) {
  std::vector<int64_t> points(PointCount(study));
  std::iota(points.begin(), points.end(), 0);
  return points;
}

// Seed by seed, so that an interrupted study has some of every point. Returns
// how many runs the shard has.
absl::StatusOr<int64_t> RunPart(const StudyPlan& plan, const Shard& shard,
                                const Workers& workers, StudyFolder& folder) {
  std::vector<std::string> names;
  for (const int64_t point : AllPoints(plan.study)) {
    names.push_back(PointName(plan.study, point));
  }
  std::vector<Job> jobs;
  for (int run = 0; run < plan.study.runs(); ++run) {
    for (int point = 0; point < std::ssize(names); ++point) {
      if (shard.Owns(point * plan.study.runs() + run)) {
        jobs.push_back({&plan.points[point], &names[point], point, run});
      }
    }
  }
  double bytes = 0;
  for (const Scenario& point : plan.points) {
    bytes += plan.study.runs() * BytesPerRun(point.options);
  }
  RETURN_IF_ERROR(
      RunJobs(jobs, folder.Begin(workers, bytes), folder.journal()));
  return jobs.size();
}

absl::Status CheckNoRunMissing(const proto::Study& study,
                               const Journal& journal) {
  const int count = std::max(1, journal.shard_count());
  const int total = PointCount(study) * study.runs();
  std::set<int> shards;
  int missing = 0;
  for (int index = 0; index < total; ++index) {
    if (journal.At(index / study.runs()).contains(index % study.runs())) {
      continue;
    }
    ++missing;
    shards.insert(index % count);
  }
  if (missing == 0) return absl::OkStatus();
  // The shards are listed as sbatch --array takes them.
  return Failure("missing ", shards.size() == 1 ? "shard " : "shards ",
                 RangesText(shards, ","), " of ", count, " (", missing, " of ",
                 Counted(total, "run"), "); repeat the study's command with ",
                 "--shard ", Shard{*shards.begin(), count}.Name(),
                 shards.size() == 1 ? "" : " and so on",
                 " and merge again, or without --shard to finish here");
}

std::vector<int> FailingPoints(StudyFolder& folder) {
  const Requirements requirements = RequirementsOf(folder.study());
  std::vector<int> failing;
  for (int point = 0; point < PointCount(folder.study()); ++point) {
    const Verdict verdict =
        Judge(requirements, folder.journal().SampleAt(point));
    if (verdict.sure && !verdict.holds) failing.push_back(point);
  }
  return failing;
}

// The verdicts stand without causes, so a control that fails costs only those.
absl::Status AddCauses(const std::vector<Scenario>& scenarios,
                       const Workers& workers, StudyFolder& folder) {
  proto::Study& study = folder.study();
  const std::vector<int> failing = FailingPoints(folder);
  std::vector<PointToExplain> points;
  points.reserve(failing.size());
  for (const int point : failing) {
    points.push_back({&scenarios[point], PointName(study, point), point});
  }
  const auto diagnoses =
      FindCauses(points, RequirementsOf(study),
                 kControlsPerRun * PointCount(study) * study.runs(), workers,
                 folder.journal());
  if (absl::IsCancelled(diagnoses.status())) return diagnoses.status();
  if (!diagnoses.ok()) {
    study.add_warnings(absl::StrCat("no cause was found, because ",
                                    diagnoses.status().message()));
    return absl::OkStatus();
  }
  for (size_t i = 0; i < failing.size(); ++i) {
    (*study.add_diagnoses() = (*diagnoses)[i]).set_point(failing[i]);
  }
  return absl::OkStatus();
}

absl::Status AddCausesInMerge(const Workers& workers, StudyFolder& folder) {
  if (FailingPoints(folder).empty()) return absl::OkStatus();
  std::optional<std::vector<Scenario>> points =
      LoadStoredPoints(folder.journal().points_file(), folder.study());
  // The shards of an earlier release stored none.
  if (!points) points = PlanAgain(folder.path(), folder.study());
  if (!points) {
    folder.study().add_warnings(
        "no cause was found, because the shards left no scenarios to fly the "
        "controls with; repeat the study at the points that fail");
    return absl::OkStatus();
  }
  for (Scenario& point : *points) {
    const PythonPlanners stored(point.swarm());
    RETURN_IF_ERROR(LoadPlanners(point.options));
    if (PythonPlanners(point.swarm()).digests == stored.digests) continue;
    return BadInput(
        "planner.python: ", absl::StrJoin(stored.classes, " or "),
        " has changed since the shards ran, and the controls need it");
  }
  return AddCauses(*points, workers, folder);
}

absl::StatusOr<StudyResult> FinishStudy(StudyFolder& folder,
                                        const absl::Status& ending) {
  proto::Study& study = folder.study();
  const std::vector<int64_t> points = AllPoints(study);
  if (ending.ok()) {
    for (const auto find :
         {BrokenFlightsWarnings, DeafStationWarnings, IdleSweepWarnings,
          FigureWarnings, ComputeWarnings}) {
      for (const std::string& warning : find(study, points, folder.journal())) {
        study.add_warnings(warning);
      }
    }
  }
  return folder.Finish(points, ending);
}

}  // namespace

absl::Status Require(const Requirements& requirements, StudyPlan& plan) {
  for (const Requirement& requirement : requirements) {
    if (requirement.metric().starts_with("station.") &&
        std::ranges::none_of(plan.points, [](const Scenario& point) {
          return HasStation(point.options);
        })) {
      return BadInput("--require ", requirement.metric(),
                      ": the scenario has no station.position");
    }
    *plan.study.add_requirements() = requirement;
    for (const auto& warning :
         {CannotFailWarning(requirement, plan.points.back().options),
          CannotHoldWarning(requirement, plan.study.runs())}) {
      if (warning) plan.study.add_warnings(*warning);
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<StudyResult> RunStudy(const StudyPlan& plan,
                                     const FolderRequest& request,
                                     const Workers& workers) {
  ASSIGN_OR_RETURN(StudyFolder folder,
                   StudyFolder::Open(request, plan, std::nullopt));
  absl::Status ending = RunPart(plan, Shard(), workers, folder).status();
  if (ending.ok()) ending = AddCauses(plan.points, workers, folder);
  return FinishStudy(folder, ending);
}

absl::StatusOr<int64_t> RunShard(const StudyPlan& plan, const Shard& shard,
                                 const FolderRequest& request,
                                 const Workers& workers) {
  ASSIGN_OR_RETURN(StudyFolder folder, StudyFolder::Open(request, plan, shard));
  if (!plan.study.requirements().empty())
    RETURN_IF_ERROR(StorePoints(folder.journal().points_file(), plan));
  ASSIGN_OR_RETURN(const int64_t runs, RunPart(plan, shard, workers, folder));
  RETURN_IF_ERROR(folder.journal().Close());
  return runs;
}

absl::StatusOr<StudyResult> MergeStudy(const std::filesystem::path& folder,
                                       const Workers& workers) {
  ASSIGN_OR_RETURN(const proto::Manifest manifest, ReadManifest(folder));
  if (manifest.kind() != "study") {
    return BadInput(folder.string(), ": holds a ", Printable(manifest.kind()),
                    ", not a study");
  }
  proto::Study study;
  RETURN_IF_ERROR(ReadJson(folder / "study.json", study));
  if (!CheckStudySize(study).ok()) {
    return BadInput((folder / "study.json").string(),
                    ": its runs or sweeps are beyond a study's limits");
  }
  for (const Requirement& requirement : study.requirements()) {
    if (!ParseRequirement(RequirementText(requirement)).ok()) {
      return BadInput((folder / "study.json").string(),
                      ": requirements: ", Quoted(RequirementText(requirement)),
                      " is not valid");
    }
  }
  if (study.status() == "complete") return StudyResult{folder, study, {}, {}};
  ASSIGN_OR_RETURN(StudyFolder opened, StudyFolder::OpenToMerge(folder, study));
  RETURN_IF_ERROR(CheckNoRunMissing(study, opened.journal()));
  RETURN_IF_ERROR(AddCausesInMerge(workers, opened));
  return FinishStudy(opened, absl::OkStatus());
}

}  // namespace pacswarm
