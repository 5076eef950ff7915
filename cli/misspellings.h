// What a user meant by a command or a flag that does not exist.
#ifndef PACSWARM_CLI_MISSPELLINGS_H_
#define PACSWARM_CLI_MISSPELLINGS_H_

#include "absl/status/status.h"
#include "cli/commands.h"

namespace pacswarm {

// Once `app` has failed to parse. An error if its command is unknown, or if a
// flag is close to a known one.
absl::Status CheckSpelling(const CLI::App& app);

}  // namespace pacswarm

#endif  // PACSWARM_CLI_MISSPELLINGS_H_
