#include "common/input/scenario/scenario.h"

#include <mutex>
#include <utility>

#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/link_logs/link_log.h"
#include "common/input/scenario/checks.h"
#include "common/input/scenario/keys.h"
#include "common/input/scenario/link_checks.h"
#include "common/input/scenario/mission_checks.h"
#include "common/input/scenario/samples.h"
#include "common/input/scenario/schema.h"
#include "common/input/scenario/warnings/warnings.h"
#include "common/input/scenario/yaml_reader.h"
#include "common/input/trajectories/trajectory_file.h"

namespace pacswarm {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxScenarioMebibytes = 1;

// What `read` makes of `file` with `options`. The points of a sweep share one
// copy, for as long as one of them holds it and the file stays as it is.
template <typename Content, typename Read>
absl::StatusOr<std::shared_ptr<const Content>> ReadShared(
    const fs::path& file, const std::string& options, Read read) {
  static std::mutex mutex;
  static std::string last_stamp;
  static std::weak_ptr<const Content> last;
  std::error_code ignored;
  const std::string stamp = absl::StrCat(
      file.string(), "\n", fs::file_size(file, ignored), "\n",
      fs::last_write_time(file, ignored).time_since_epoch().count(), "\n",
      options);
  const std::lock_guard lock(mutex);
  std::shared_ptr<const Content> shared = last.lock();
  if (shared == nullptr || stamp != last_stamp) {
    ASSIGN_OR_RETURN(Content content, read());
    last = shared = std::make_shared<const Content>(std::move(content));
    last_stamp = stamp;
  }
  return shared;
}

absl::Status LoadSamples(const Origins& origins, Scenario& scenario) {
  fs::path file = scenario.options.compute().samples();
  std::error_code ignored;
  if (fs::is_directory(file, ignored)) file /= "turns.csv";
  const auto samples =
      ReadShared<TurnSamples>(file, "", [&] { return ReadSamples(file); });
  if (!samples.ok()) {
    return origins.ErrorAt({"compute.samples"}, samples.status().message());
  }
  scenario.samples = *samples;
  return absl::OkStatus();
}

absl::Status LoadLinkSamples(const Origins& origins, Scenario& scenario) {
  const proto::Link& link = scenario.options.link();
  const auto read =
      ReadShared<LinkLog>(link.samples(), absl::StrCat(link.sample_interval()),
                          [&] { return ReadLinkLog(link); });
  if (!read.ok())
    return origins.ErrorAt({"link.samples"}, read.status().message());
  scenario.link_samples = {*read, &(*read)->samples};
  scenario.notes.insert(scenario.notes.end(), (*read)->notes.begin(),
                        (*read)->notes.end());
  std::ranges::copy((*read)->warnings,
                    std::back_inserter(scenario.file_warnings));
  return absl::OkStatus();
}

// Runs to the end of the tracks, unless `steps` is given.
absl::Status FitSteps(Duration length, const Origins& origins,
                      Scenario& scenario) {
  proto::Scenario& options = scenario.options;
  const int64_t steps = length.count() / options.period();
  const std::string lasts = "the tracks last " + FormatDuration(length);
  if (options.has_steps()) {
    if (options.steps() > steps) {
      scenario.notes.push_back(absl::StrCat("steps goes past the end: ", lasts,
                                            ", or ", Counted(steps, "step")));
    }
    return absl::OkStatus();
  }
  const auto fits = ParseNumericKey("steps", absl::StrCat(steps));
  if (!fits.ok()) {
    return origins.ErrorAt(
        {"targets.file", "period"},
        absl::StrCat(lasts, ", which is ",
                     steps == 0 ? "less than one period" : "too many periods",
                     "; set period or steps"));
  }
  options.set_steps(steps);
  return absl::OkStatus();
}

absl::Status LoadTrajectories(const Origins& origins, Scenario& scenario) {
  proto::Targets& targets = *scenario.options.mutable_targets();
  const auto read =
      ReadShared<Recording>(targets.file(), targets.SerializeAsString(),
                            [&] { return ReadTrajectories(targets); });
  if (!read.ok())
    return origins.ErrorAt({"targets.file"}, read.status().message());
  const Recording& recording = **read;
  const int count = recording.trajectories.tracks_size();
  if (targets.has_count() && targets.count() != count) {
    return origins.ErrorAt(
        {"targets.count"},
        absl::StrCat("is ", targets.count(), ", but targets.file has ",
                     Counted(count, "target")));
  }
  targets.set_count(count);
  scenario.trajectories = {*read, &recording.trajectories};
  scenario.notes.insert(scenario.notes.end(), recording.notes.begin(),
                        recording.notes.end());
  std::ranges::copy(recording.warnings,
                    std::back_inserter(scenario.file_warnings));
  return FitSteps(recording.length, origins, scenario);
}

// A scenario on a pipe or on standard input has no folder of its own.
fs::path FolderOf(const fs::path& file, const fs::path& working_folder) {
  std::error_code error;
  if (!fs::is_regular_file(file, error) || file == "/dev/stdin" ||
      file.parent_path() == "/dev/fd") {
    return working_folder;
  }
  const fs::path folder = (working_folder / file).parent_path();
  const fs::path resolved = fs::canonical(folder, error);
  return error ? folder : resolved;
}

// Of `duration` and `steps`, a flag overrules the file, and a later flag an
// earlier one.
absl::Status TurnDurationIntoSteps(const Origins& origins,
                                   proto::Scenario& options) {
  if (!options.has_duration()) return absl::OkStatus();
  const int64_t steps = options.duration() / options.period();
  options.clear_duration();
  if (origins.BothInFile("steps", "duration")) {
    return origins.ErrorAt({"steps", "duration"},
                           "give either steps or duration, and not both");
  }
  if (origins.GivenAfter("steps", "duration")) return absl::OkStatus();
  if (!ParseNumericKey("steps", absl::StrCat(steps)).ok()) {
    return origins.ErrorAt({"duration", "period"},
                           "duration must be from 1 to 1e8 times the period");
  }
  options.set_steps(steps);
  return absl::OkStatus();
}

// Like `duration` and `steps`, the later of the planner's two keys counts, and
// in one file that is `kind`.
absl::Status CompletePlanner(const Origins& origins, proto::Scenario& options) {
  if (!options.planner().has_python()) {
    if (!PlansInPython(options)) return absl::OkStatus();
    return origins.ErrorAt(
        {"planner.kind"},
        "python needs planner.python, as in my_planner.py:Chase");
  }
  proto::Planner& planner = *options.mutable_planner();
  const std::string name = fs::path(planner.python()).filename();
  const size_t colon = name.rfind(':');
  if (colon == std::string::npos || colon == 0 || colon + 1 == name.size()) {
    return origins.ErrorAt(
        {"planner.python"},
        "expected FILE:CLASS, as in my_planner.py:Chase; got " + Quoted(name));
  }
  if (!planner.has_kind() ||
      (origins.GivenAfter("planner.python", "planner.kind") &&
       !origins.BothInFile("planner.python", "planner.kind"))) {
    planner.set_kind(kPythonKind);
  }
  return absl::OkStatus();
}

// For a planner.kind that stands for one of two planners.
void NotePlannerInUse(Scenario& scenario) {
  const proto::Planner& planner = scenario.options.planner();
  const char* const other = TraitsOf(planner).beyond_paper;
  if (other == nullptr) return;
  const char* const key = KeyBeyondPaper(scenario.options);
  scenario.notes.push_back(absl::StrCat(
      "planner.kind ", planner.kind(),
      key != nullptr
          ? absl::StrCat(" flies as ", other, " here, because of ", key)
          : absl::StrCat(" flies as itself here; with a real vehicle or a "
                         "camera it would fly as ",
                         other)));
}

// Adds what follows from the given keys, and checks the whole.
absl::Status Complete(const fs::path& folder, const Origins& origins,
                      Scenario& scenario) {
  proto::Scenario& options = scenario.options;
  RETURN_IF_ERROR(CompleteLink(origins, options, scenario.notes));
  if (options.link().has_samples())
    RETURN_IF_ERROR(LoadLinkSamples(origins, scenario));
  for (int i = 0; i < options.agents().programs_size(); ++i) {
    proto::Agents::Program& program =
        *options.mutable_agents()->mutable_programs(i);
    if (!program.has_folder()) program.set_folder(folder.string());
  }
  RETURN_IF_ERROR(TurnDurationIntoSteps(origins, options));
  RETURN_IF_ERROR(CompletePlanner(origins, options));
  RETURN_IF_ERROR(CheckOrigin(options.targets(), origins));
  if (options.targets().has_file())
    RETURN_IF_ERROR(LoadTrajectories(origins, scenario));
  RETURN_IF_ERROR(CheckTogether(options, origins));
  RETURN_IF_ERROR(CheckMission(options, origins));
  if (options.compute().mode() == proto::Compute::SAMPLED) {
    RETURN_IF_ERROR(LoadSamples(origins, scenario));
  }
  NotePlannerInUse(scenario);
  scenario.warnings = ScenarioWarnings({&scenario, 1});
  return absl::OkStatus();
}

absl::Status AtKey(const std::string& key, const absl::Status& error) {
  return BadInput(Printable(key), ": ", error.message());
}

}  // namespace

absl::StatusOr<Override> ParseOverride(const std::string& flag,
                                       const std::string& assignment) {
  const size_t equals = assignment.find('=');
  const std::string key(Trim(assignment.substr(0, equals)));
  if (equals == std::string::npos || key.empty()) {
    return BadInput(flag, " ", Printable(assignment),
                    ": expected KEY=VALUE, such as link.latency=5ms");
  }
  return Override{flag, key, std::string(Trim(assignment.substr(equals + 1)))};
}

absl::StatusOr<Scenario> LoadScenario(const fs::path& file,
                                      const std::vector<Override>& overrides) {
  std::error_code error;
  const fs::path working_folder = fs::current_path(error);
  if (error) return BadInput("the working folder: ", error.message());
  const fs::path folder = FolderOf(file, working_folder);
  Scenario scenario;
  Origins origins;
  if (!file.empty()) {
    if (!file.has_extension() && !fs::exists(file, error) && !error) {
      return BadInput(Printable(file.string(), kMaxPathShown),
                      ": No such file or directory, and no example scenario "
                      "has that name; `pacswarm scenarios` lists them");
    }
    ASSIGN_OR_RETURN(const TextFile text,
                     ReadTextFile(file, kMaxScenarioMebibytes));
    scenario.notes = text.notes;
    RETURN_IF_ERROR(ApplyYaml(text, folder, scenario.options, origins));
  }
  for (const Override& change : overrides) {
    RETURN_IF_ERROR(
        ApplyOverride(change, working_folder, scenario.options, origins));
  }
  RETURN_IF_ERROR(Complete(folder, origins, scenario));
  return scenario;
}

absl::StatusOr<const Field*> FindKey(const std::string& key) {
  const auto parts = SplitKey(key);
  if (!parts.ok()) return AtKey(key, parts.status());
  return parts->back().field;
}

absl::StatusOr<double> ParseNumericKey(const std::string& key,
                                       const std::string& text) {
  ASSIGN_OR_RETURN(const Field* field, FindKey(key));
  const auto number = ParseNumeric(*field, text);
  if (!number.ok()) return AtKey(key, number.status());
  return static_cast<double>(*number) / (RuleOf(*field).duration() ? 1e9 : 1);
}

}  // namespace pacswarm
