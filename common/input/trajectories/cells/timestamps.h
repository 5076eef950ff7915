// The times in a track file's cells: numbers, dates and times of day. Errors
// say only what is wrong: the caller knows where.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_TIMESTAMPS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_TIMESTAMPS_H_

#include <cstdint>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "common/input/trajectories/cells/numbers.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

using DateOrder = proto::Targets::DateOrder;

// By shape alone: whether `cell` starts as a date does, or a time of day.
bool IsDate(const std::string& cell);
bool IsTimeOfDay(const std::string& cell);

// The order that a date's own numbers prove, as those of 20/03/2024 do.
std::optional<DateOrder> ProvenOrder(const std::string& date);

// What the scenario and the rest of the file say of the times.
struct TimeFormat {
  std::optional<double> unit_ns;  // Of plain numbers.
  bool unit_is_given = false;     // By a key, which overrules a cell's own.
  std::string unit_error;         // Why plain numbers cannot be read.
  DateOrder date_order = proto::Targets::DMY;  // Unless a year comes first.
};

// Sees a whole file, and is then asked whether it bore out how it was read.
class TimeReader {
 public:
  explicit TimeReader(TimeFormat format, const KeyHints& hints = {})
      : format_(std::move(format)), hints_(hints) {}

  // Nanoseconds since any fixed time.
  absl::StatusOr<int64_t> Read(const std::string& cell, NumberReader& numbers);
  absl::Status Finish(long double span_ns, Diagnostics& diagnostics) const;

  // Whether numbers were taken as seconds for want of any evidence.
  bool assumed_seconds() const { return inferred_ns_ == 1e9; }

 private:
  enum class Kind { kNumber, kTimeOfDay, kDate, kZonedDate };

  absl::StatusOr<int64_t> ReadNumber(const std::string& cell,
                                     NumberReader& numbers);
  absl::StatusOr<double> InferUnit(long double number, const std::string& cell);
  absl::StatusOr<int64_t> ReadDate(const std::string& cell);
  absl::Status Expect(Kind kind, const std::string& cell);

  TimeFormat format_;
  KeyHints hints_;
  std::optional<double> inferred_ns_;
  std::optional<Kind> kind_;
  std::string example_;  // The first time.
  size_t clock_ = 0;     // The form of clock that the last date had.
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_TIMESTAMPS_H_
