// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_SEESAW_H_
#define PACSWARM_AGENT_SEESAW_H_

#include "agent/planning/seesaw.h"

#endif  // PACSWARM_AGENT_SEESAW_H_
