// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_FORECAST_H_
#define PACSWARM_AGENT_FORECAST_H_

#include "agent/planning/forecast.h"

#endif  // PACSWARM_AGENT_FORECAST_H_
