// The table of points that `study`, `merge` and `budget` print.
#ifndef PACSWARM_CLI_STUDY_TEXT_H_
#define PACSWARM_CLI_STUDY_TEXT_H_

#include <string>
#include <vector>

#include "study/storage/study_folder.h"

namespace pacswarm {

// Those that are required. Otherwise, where there is a station, it is what the
// mission is for.
std::vector<std::string> HeadlineMetrics(const StudyResult& result);

// A line for each point, with the estimates of `metrics` and their intervals.
// If the study has requirements, it goes on with the link and the verdict.
std::string PointTable(const StudyResult& result,
                       const std::vector<std::string>& metrics);

// Prints a study's headline, `details` and its table.
void PrintStudy(const StudyResult& result, const std::string& details);

}  // namespace pacswarm

#endif  // PACSWARM_CLI_STUDY_TEXT_H_
