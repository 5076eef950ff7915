#include "common/base/random.h"
#include "tests/common/input/link_logs/play.h"

namespace pacswarm::link_test {
namespace {

TEST(LinkLog, ScatteredLossesAreThinnedAndOutagesKept) {
  RandomStream random(1, Purpose::kLinkLoss);
  std::string text;
  for (int i = 1; i <= 20'000; ++i) {
    if (random.Uniform() > 0.36 && (i < 5000 || i >= 5060))
      text += Reply(i, "10");
  }
  const LinkLog log = Parse(text).value();
  EXPECT_THAT(log.notes, Contains(HasSubstr("each delay is halved")));
  EXPECT_THAT(log.notes, Contains(HasSubstr("1 outage is kept")));
  const auto lost = [](const LinkSamples::Sample& sample) {
    return !sample.delay;
  };
  EXPECT_NEAR(std::ranges::count_if(log.samples.samples, lost),
              60 + 0.2 * 19'940, 130);
  EXPECT_TRUE(std::all_of(&log.samples.samples[5005],
                          &log.samples.samples[5055], lost));
}

TEST(LinkLog, ALogThatCannotBePlayedSaysWhy) {
  for (const auto& [text, complaint] :
       std::vector<std::pair<std::string, std::string>>{
           {"", "log: is empty"},
           {"PING base (192.0.2.1) 56(84) bytes of data.\n", "log: is empty"},
           {"Request timed out.\n", "log: has no replies"},
           {"time,delay_ms\n", "log: is empty"},
           {"time,delay\n0,5\n", "log:2: delay: has no unit"},
           {"time,delay_ms\n0,5\n1,fast\n",
            "log:3: delay_ms: expected a number"},
           {"time,delay_ms\n2,5\n1,5\n", "log:3: time: goes back"},
           {"a,b\n1,2\n", "log:1: this is not the output of ping"},
           {"rtt_ms,delay_ms\n2,1\n", "log:1: both"},
           {Reply(1, "2") + Reply(2'000'000'000, "2"),
            "log:2: the log has over"}}) {
    EXPECT_THAT(Complaint(Parse(text)), HasSubstr(complaint));
  }
}

TEST(LinkLog, AStoredTableIsPlayedExactlyAsItStands) {
  const std::string stored = "time_ns,duration_ns,delay_ns\n0,0,0\n" + [] {
    std::string rows;
    for (int i = 0; i < 20; ++i) absl::StrAppend(&rows, i, ",1,5000000\n");
    return rows;
  }() + "20,9000,5000000\n9020,7,lost\n";
  const LinkLog log = Parse(stored).value();
  EXPECT_EQ(LinkSamplesToCsv(log.samples), stored);
  EXPECT_THAT(log.warnings, testing::IsEmpty());
}

absl::StatusOr<LinkLog> ReadSampleLog(const std::string& name) {
  proto::Link link;
  link.set_samples(PACSWARM_SOURCE_DIR "/tests/data/link_logs/" + name);
  return ReadLinkLog(link);
}

TEST(SampleLinkLogs, KeepEveryLoss) {
  const std::pair<std::string, Counts> samples[] = {
      {"ping_english_twin.txt", {80, 60, 16}},
      {"ping_german_link_dies.txt", {80, 60, 16}},
      {"ping_windows_chinese.txt", {20, 10, 20}},
      {"ping_windows_chinese_gbk.txt", {20, 10, 20}},
      {"ping_windows_german_cp850.txt", {20, 10, 20}},
      {"ping_windows_german_ipv6.txt", {20, 10, 20}},
      {"ping_loop_of_one.txt", {20, 10, 20}},
      {"ping_clock_twin.txt", {100, 10, 20}},
      {"ping_clock_forward.txt", {100, 10, 20, "steps forward by 3600 s"}},
      {"ping_clock_back.txt", {100, 10, 20, "steps back by 15 s"}},
      {"ping_host_named_seq.txt", {200, 100, 40}},
      {"fping.txt", {20, 10, 20, "fping's output"}},
      {"table_seq_gaps.csv", {20, 10, 20, "line 7: the numbers"}},
      {"table_status_column.csv", {20, 10, 20}},
      {"table_dated.csv", {20, 10, 40}},
      {"table_hole_in_time.csv", {1000, 199, 200, "the first lasts 40 s"}},
      {"table_one_column.csv", {100, 30, 100, "an empty row"}}};
  for (const auto& [name, right] : samples) {
    SCOPED_TRACE(name);
    ExpectLog(ReadSampleLog(name), right);
  }
}

TEST(SampleLinkLogs, ACommaThatMayGroupThousandsIsAskedAbout) {
  EXPECT_THAT(Complaint(ReadSampleLog("table_thousands.csv")),
              HasSubstr(":2: delay_ms: the mark in \"1,200\" may be decimal or "
                        "group thousands; write"));
}

}  // namespace
}  // namespace pacswarm::link_test
