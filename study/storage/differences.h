// Tells how a study differs from the one that a folder holds.
#ifndef PACSWARM_STUDY_STORAGE_DIFFERENCES_H_
#define PACSWARM_STUDY_STORAGE_DIFFERENCES_H_

#include <filesystem>
#include <string>

#include "study/plan.h"

namespace pacswarm {

// Such as "link.loss was 0.1, and is now 0.2". `earlier` is the study.json of
// `folder`, and has another fingerprint than `plan`.
std::string Differences(const std::filesystem::path& folder,
                        const proto::Study& earlier, const StudyPlan& plan,
                        bool is_budget);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_STORAGE_DIFFERENCES_H_
