// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_SEARCH_PATTERN_H_
#define PACSWARM_AGENT_SEARCH_PATTERN_H_

#include "agent/planning/search_pattern.h"

#endif  // PACSWARM_AGENT_SEARCH_PATTERN_H_
