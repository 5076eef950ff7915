#include "common/input/scenario/planner_checks.h"

#include "common/base/words.h"
#include "common/model/fleet.h"

namespace pacswarm {
namespace {

// Like `duration` and `steps`, the later of the planner's two keys counts, and
// in one file that is `kind`.
absl::Status CompletePlanner(const Origins& origins, proto::Planner& planner) {
  const std::string name = std::filesystem::path(planner.python()).filename();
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

}  // namespace

absl::Status CompletePlanners(const Origins& origins,
                              proto::Scenario& options) {
  if (options.planner().has_python())
    RETURN_IF_ERROR(CompletePlanner(origins, *options.mutable_planner()));
  for (proto::FleetEntry& entry : *options.mutable_fleet()) {
    if (!entry.planner().has_python()) continue;
    RETURN_IF_ERROR(CompletePlanner(origins.Below(EntryPrefix(entry)),
                                    *entry.mutable_planner()));
  }
  const Swarm swarm(options);
  for (const Swarm::Type& type : swarm.types()) {
    if (!PlansInPython(*type.keys) || type.keys->planner().has_python())
      continue;
    return origins.ForEntry(type.prefix())
        .ErrorAt({"planner.kind"},
                 "python needs planner.python, as in my_planner.py:Chase");
  }
  return absl::OkStatus();
}

void NotePlannersInUse(Scenario& scenario) {
  const Swarm swarm = scenario.swarm();
  for (const Swarm::Type& type : swarm.types()) {
    const proto::Planner& planner = type.keys->planner();
    const char* const other = TraitsOf(planner).beyond_paper;
    if (other == nullptr || !Flies(*type.keys)) continue;
    const char* const key = KeyBeyondPaper(*type.keys);
    scenario.notes.push_back(absl::StrCat(
        type.prefix(), "planner.kind ", planner.kind(),
        key != nullptr
            ? absl::StrCat(" flies as ", other, " here, because of ", key)
            : absl::StrCat(" flies as itself here; with a real vehicle or a "
                           "camera it would fly as ",
                           other)));
  }
}

}  // namespace pacswarm
