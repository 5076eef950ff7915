// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_KALMAN_H_
#define PACSWARM_AGENT_KALMAN_H_

#include "agent/tracking/kalman.h"

#endif  // PACSWARM_AGENT_KALMAN_H_
