// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_INFORMATION_OBJECTIVE_H_
#define PACSWARM_AGENT_INFORMATION_OBJECTIVE_H_

#include "agent/planning/information_objective.h"

#endif  // PACSWARM_AGENT_INFORMATION_OBJECTIVE_H_
