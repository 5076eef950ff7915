// The ways in which a table's cells say that a probe was lost.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_OUTCOMES_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_OUTCOMES_H_

#include <optional>
#include <string>

#include "common/input/link_logs/probe_columns.h"

namespace pacswarm {

// Such as "#DIV/0!" or "#N/A", in any language.
bool IsSpreadsheetError(const std::string& cell);

// Whether `cell` has a word such as "lost" or "timeout".
bool NamesLoss(const std::string& cell);

// Whether `cell`, in place of a delay, says that there was none.
bool StandsForLoss(const std::string& cell);

// Whether `cell` says that its probe was lost; nothing if it is not understood.
std::optional<bool> SaysLost(const std::string& cell, OutcomeColumn column);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_OUTCOMES_H_
