// How a user settles a doubt about a table's cells, for the end of a message.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_KEY_HINTS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_KEY_HINTS_H_

namespace pacswarm {

// These are for tracks. Logs of links have no such keys.
struct KeyHints {
  const char* decimal = "set targets.decimal to point or comma";
  const char* time_unit = "set targets.time_unit to s, ms, us or ns";
  const char* date_order = "set targets.date_order to dmy, mdy or ymd";
  // What decides the unit of time, for a note.
  const char* time_unit_key = "targets.time_unit";
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_KEY_HINTS_H_
