// Figures of summary.json by their names.
#ifndef PACSWARM_COMMON_RESULTS_SUMMARY_VALUES_H_
#define PACSWARM_COMMON_RESULTS_SUMMARY_VALUES_H_

#include <string>

#include "proto/records.pb.h"

namespace pacswarm {

// `key` is a dotted key of a number, such as "link.sent". NaN if it is absent.
double ValueAt(const google::protobuf::Message& summary,
               const std::string& key);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_RESULTS_SUMMARY_VALUES_H_
