// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_FORMATION_H_
#define PACSWARM_AGENT_FORMATION_H_

#include "agent/planning/formation.h"

#endif  // PACSWARM_AGENT_FORMATION_H_
