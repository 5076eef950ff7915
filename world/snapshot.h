// The truth as it is recorded: positions, and the distances between the targets
// and the vehicles that fly.
#ifndef PACSWARM_WORLD_SNAPSHOT_H_
#define PACSWARM_WORLD_SNAPSHOT_H_

#include "proto/wire.pb.h"
#include "world/truth.h"

namespace pacswarm {

void TakeSnapshot(const Truth& truth, double sensor_range_scale,
                  proto::Snapshot& snapshot);

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_SNAPSHOT_H_
