// Reads a log of a link from its text, and shows what came of it.
#ifndef PACSWARM_TESTS_COMMON_INPUT_LINK_LOGS_PLAY_H_
#define PACSWARM_TESTS_COMMON_INPUT_LINK_LOGS_PLAY_H_

#include <algorithm>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "common/input/link_logs/link_log.h"
#include "gmock/gmock.h"
#include "tests/support/bad_input.h"

namespace pacswarm::link_test {

using testing::Contains;
using testing::HasSubstr;

inline absl::StatusOr<LinkLog> Parse(const std::string& text,
                                     const proto::Link& link = {}) {
  return ParseLinkLog({"log", text, {}}, link);
}

// Each sample's delay in milliseconds, or "x", and then the log's length.
inline std::string Played(const std::string& text,
                          const proto::Link& link = {}) {
  const LinkSamples log = Parse(text, link).value().samples;
  EXPECT_EQ(Parse(LinkSamplesToCsv(log))->samples.samples, log.samples);
  std::string played;
  for (const auto& [end, delay] : log.samples)
    absl::StrAppend(&played,
                    delay ? absl::StrCat(ToSeconds(*delay) * 1e3) : "x", " ");
  return played + FormatDuration(log.samples.back().end);
}

inline std::string Reply(int sequence, const std::string& time,
                         const std::string& more = "") {
  return absl::StrCat("64 bytes from 192.0.2.1: icmp_seq=", sequence,
                      " ttl=64 time=", time, " ms", more, "\n");
}

inline std::string Repeated(const std::string& text, int count) {
  return absl::StrJoin(std::vector(count, text), "");
}

struct Counts {
  int probes = 0;
  int lost = 0;  // Of those that are played.
  double seconds = 0;
  std::string note = {};     // Part of the notes.
  std::string warning = {};  // Part of the warnings; empty for none.
};

inline void ExpectLog(const absl::StatusOr<LinkLog>& log, const Counts& right) {
  ASSERT_TRUE(log.ok()) << log.status();
  const std::string notes = absl::StrJoin(log->notes, "\n");
  SCOPED_TRACE(notes);
  const auto& samples = log->samples.samples;
  EXPECT_EQ(samples.size(), right.probes);
  EXPECT_EQ(std::ranges::count_if(
                samples, [](const auto& sample) { return !sample.delay; }),
            right.lost);
  // A double holds a stamp since 1970 to a quarter of a microsecond.
  EXPECT_NEAR(ToSeconds(samples.back().end), right.seconds, 1e-5);
  EXPECT_THAT(notes, HasSubstr(right.note));
  if (right.warning.empty()) {
    EXPECT_THAT(log->warnings, testing::IsEmpty());
  } else {
    EXPECT_THAT(log->warnings, Contains(HasSubstr(right.warning)));
  }
}

}  // namespace pacswarm::link_test

#endif  // PACSWARM_TESTS_COMMON_INPUT_LINK_LOGS_PLAY_H_
