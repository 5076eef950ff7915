// Plans a study again from what its folder holds, after a shipped scenario or a
// preset has changed.
#ifndef PACSWARM_STUDY_STORAGE_STORED_SOURCE_H_
#define PACSWARM_STUDY_STORAGE_STORED_SOURCE_H_

#include <filesystem>
#include <optional>
#include <vector>

#include "common/results/result_folder.h"
#include "study/plan.h"

namespace pacswarm {

// Whether `request` names a folder in which its kind of work has begun.
bool HasBegun(const FolderRequest& request);

// The scenario to resume with in place of the one `given`, if `request` repeats
// the command that began its folder under an earlier release, and that command
// no longer gives `study`.
std::optional<ScenarioSource> StoredSource(const FolderRequest& request,
                                           const ScenarioSource& given,
                                           const proto::Study& study);

// The points of the `study` in `folder`, if its scenario and sweeps give them.
std::optional<std::vector<Scenario>> PlanAgain(
    const std::filesystem::path& folder, const proto::Study& study);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_STORAGE_STORED_SOURCE_H_
