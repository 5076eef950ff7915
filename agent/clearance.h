// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_CLEARANCE_H_
#define PACSWARM_AGENT_CLEARANCE_H_

#include "agent/planning/clearance.h"

#endif  // PACSWARM_AGENT_CLEARANCE_H_
