// Reads the log that `link.samples` names, as delays and losses one way.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_LINK_LOG_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_LINK_LOG_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/text/text_file.h"
#include "common/model/link.h"

namespace pacswarm {

struct LinkLog {
  LinkSamples samples;
  std::vector<std::string> notes;  // How it was read.
  // Where the losses or times that are played may not be the true ones.
  std::vector<std::string> warnings;
};

// Every error is InvalidArgument, and names the file, and the line if one is at
// fault.
absl::StatusOr<LinkLog> ReadLinkLog(const proto::Link& link);
absl::StatusOr<LinkLog> ParseLinkLog(TextFile file, const proto::Link& link);

// A table that is read back as `samples`.
std::string LinkSamplesToCsv(const LinkSamples& samples);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_LINK_LOG_H_
