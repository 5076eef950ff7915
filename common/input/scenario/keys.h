// Finds the scenario's keys by their dotted names. Errors say only what is
// wrong: the caller knows where.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_KEYS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_KEYS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/scenario/schema.h"

namespace pacswarm {

// Every dotted key, sections included, in the schema's order. A point is one
// key.
std::vector<std::string> AllKeys();

// The field `name` of `type`, which is the type of the section `section`. An
// error suggests a key of the section that is close, or else lists them all.
absl::StatusOr<const Field*> FindField(const google::protobuf::Descriptor& type,
                                       const std::string& section,
                                       const std::string& name);

// One part of a dotted key.
struct KeyPart {
  const Field* field = nullptr;
  int item = -1;  // From "outages[2]" or "outages.2".
};
absl::StatusOr<std::vector<KeyPart>> SplitKey(const std::string& key);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_KEYS_H_
