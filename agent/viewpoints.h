// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_VIEWPOINTS_H_
#define PACSWARM_AGENT_VIEWPOINTS_H_

#include "agent/planning/viewpoints.h"

#endif  // PACSWARM_AGENT_VIEWPOINTS_H_
