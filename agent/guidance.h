// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_GUIDANCE_H_
#define PACSWARM_AGENT_GUIDANCE_H_

#include "agent/planning/guidance.h"

#endif  // PACSWARM_AGENT_GUIDANCE_H_
