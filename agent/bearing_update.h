// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_BEARING_UPDATE_H_
#define PACSWARM_AGENT_BEARING_UPDATE_H_

#include "agent/tracking/bearing_update.h"

#endif  // PACSWARM_AGENT_BEARING_UPDATE_H_
