// The scenario of each point of a sharded study, as it was planned. A merge
// needs them for the controls, and may run where the user's files are not.
#ifndef PACSWARM_STUDY_STORAGE_STORED_POINTS_H_
#define PACSWARM_STUDY_STORAGE_STORED_POINTS_H_

#include <filesystem>
#include <optional>
#include <vector>

#include "study/plan.h"

namespace pacswarm {

// Does nothing if another shard has written `file`, or if the points' recorded
// data come to over 1 GiB.
absl::Status StorePoints(const std::filesystem::path& file,
                         const StudyPlan& plan);

// None if the file is missing or damaged, or is not of `study`.
std::optional<std::vector<Scenario>> LoadStoredPoints(
    const std::filesystem::path& file, const proto::Study& study);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_STORAGE_STORED_POINTS_H_
