// Reads a track file from its bytes, and shows what came of it.
#ifndef PACSWARM_TESTS_COMMON_INPUT_TRAJECTORIES_READ_H_
#define PACSWARM_TESTS_COMMON_INPUT_TRAJECTORIES_READ_H_

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "common/input/trajectories/trajectory_file.h"
#include "gmock/gmock.h"
#include "google/protobuf/text_format.h"
#include "tests/support/bad_input.h"
#include "tests/support/temp_dir.h"

namespace pacswarm::track_test {

// `keys` are those of `targets`, in protobuf's text format.
inline absl::StatusOr<Recording> ReadPath(const std::string& path,
                                          const std::string& keys = "") {
  proto::Targets targets;
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(keys, &targets));
  targets.set_file(path);
  return ReadTrajectories(targets);
}

inline absl::StatusOr<Recording> Read(const std::string& bytes,
                                      const std::string& keys = "") {
  return ReadPath(TempDir().Write("t.csv", bytes), keys);
}

// `header`, and then `row` of 0 to `count` - 1.
inline std::string Rows(const std::string& header, int count,
                        const std::function<std::string(int)>& row) {
  std::string text = header.empty() ? "" : header + "\n";
  for (int i = 0; i < count; ++i) absl::StrAppend(&text, row(i), "\n");
  return text;
}

// The cells of a row, with every digit.
template <typename... Cells>
std::string Csv(const Cells&... cells) {
  std::ostringstream row;
  row.precision(15);
  ((row << cells << ','), ...);
  return row.str().substr(0, row.str().size() - 1);
}

struct Outcome {
  int targets = 1;
  int fixes = 0;  // Of them all.
  double seconds = 0;
  std::array<double, 3> end{};  // The first target's last fix.
  std::string note = {};        // Part of the notes.
  std::string warning = {};     // Part of the warnings; empty for none.
};

inline void ExpectRead(const absl::StatusOr<Recording>& read,
                       const Outcome& right) {
  ASSERT_TRUE(read.ok()) << read.status();
  const std::string notes = absl::StrJoin(read->notes, "\n");
  SCOPED_TRACE(notes);
  int fixes = 0;
  for (const auto& track : read->trajectories.tracks())
    fixes += track.time_ns_size();
  EXPECT_EQ(read->trajectories.tracks_size(), right.targets);
  EXPECT_EQ(fixes, right.fixes);
  EXPECT_NEAR(ToSeconds(read->length), right.seconds, 1e-6);
  const auto& position = read->trajectories.tracks(0).position();
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(position[position.size() - 3 + axis], right.end[axis],
                0.011 + 5e-4 * std::abs(right.end[axis]))
        << "axis " << axis;
  }
  EXPECT_THAT(notes, testing::HasSubstr(right.note));
  if (right.warning.empty()) {
    EXPECT_THAT(read->warnings, testing::IsEmpty());
  } else {
    EXPECT_THAT(absl::StrJoin(read->warnings, "\n"),
                testing::HasSubstr(right.warning));
  }
}

// The file is refused, or draws a warning, in words that match `pattern`.
inline void ExpectAsks(const absl::StatusOr<Recording>& read,
                       const std::string& pattern) {
  EXPECT_THAT(read.ok() ? absl::StrJoin(read->warnings, "\n") : Complaint(read),
              testing::ContainsRegex(pattern));
}

}  // namespace pacswarm::track_test

#endif  // PACSWARM_TESTS_COMMON_INPUT_TRAJECTORIES_READ_H_
