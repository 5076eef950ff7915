#include "tests/common/input/link_logs/play.h"

#include "common/base/random.h"

namespace pacswarm::link_test {
namespace {

TEST(ProbeTable, HeadersGiveTheUnitsAndWhetherItIsOneWay) {
  EXPECT_EQ(Played("# a walk\ntime,delay_ms\n10,5\n10.5,\n11,7\n"),
            "5 x 7 1.5s");
  EXPECT_EQ(
      Played("Time (ms);Latency [s];lost\n0;0,005;0\n500;0;1\n1000;0,007;0\n"),
      "5 x 7 1.5s");
  EXPECT_EQ(Played("t\tone_way\n0\t5ms\n0.5\ttimeout\n1\t7000 us\n"),
            "5 x 7 1.5s");
  EXPECT_EQ(Played("RTT (ms)\n10\n14\n"), "5 7 2s");
  EXPECT_EQ(Played("seq delay_us\n1 5000\n2 -1\n"), "5 x 2s");
}

TEST(ProbeTable, TakesTheFormsThatTracksTake) {
  for (const char* const text :
       {"Latency test, 5 March\n\ntime,delay_ms\n0,5\n0.5,\n1,7\n",
        "# latency_ms, one way\ntime,delay_ms\n0,5\n# "
        "rain\n0.5,\ntime,delay_ms\n1,7\n",
        "sep=;\ntime;delay_ms\n0;5\n0,5;#N/A\n1;7,0\n",
        "time,latency\nms,us\n0,5000\n500,#NV\n1000,7000\n",
        "time,delay_ms\n23:59:59.5,5\n00:00:00,lost\n00:00:00.5,7\n",
        "Date,Time,delay_ms\n31/03/2025,23:59:59.5,5\n01/04/"
        "2025,00:00:00,-\n01/04/2025,00:00:00.5,7\n",
        "timestamp,delay_ms\n1760000000000,5\n1760000000500,\n1760000001000,"
        "7\n",
        "timestamp,delay_ms\n1760000000000000,5\n1760000000500000,"
        "\n1760000001000000,7\n",
        "time,delay_ms\n0,5\n,Request timed out.\n1,7\n",
        "ratio,time,delay_ms\n1,0,5\n#DIV/0!,0.5,\n1,1,7\n",
        "time,delay_ms,success\n0,5,True\n0.5,1000,False\n1,7,True\n"}) {
    SCOPED_TRACE(text);
    ExpectLog(Parse(text), {3, 1, 1.5});
    EXPECT_EQ(Played(text), "5 x 7 1.5s");
  }
}

TEST(ProbeTable, OneColumnKeepsItsCommasAndItsEmptyRows) {
  EXPECT_EQ(Played("One way delay\n5,5 ms\n\n\"\"\n7 ms\n\n"), "5.5 x x 7 4s");
  ExpectLog(Parse("delay_ms\n5\n\n\n\n"),
            {4, 3, 4, "", "lines 3, 4 and 5: the empty rows at the end"});
  EXPECT_EQ(Played("delay_ms,rssi\n5,-60\n,\n\n7,-70\n"), "5 x 7 3s");
  EXPECT_EQ(Played("delay_ms,\n5,\n\n7,\n"), "5 x 7 3s");
}

TEST(ProbeTable, WhatMayHideALossDrawsAWarning) {
  ExpectLog(Parse("t,delay_ms\n0,-1\nt,seq,delay_ms\n1,1,5\n"),
            {1, 0, 1, "", "line 3: the rows of numbers above"});
  ExpectLog(Parse("delay_ms\n5\n#DIV/0!\n7\n"),
            {3, 1, 3, "", "line 3: a spreadsheet's error"});
  ExpectLog(Parse("delay_ms,status\n5,Erfolg\n0,Fehler\n7,Erfolg\n"),
            {3, 1, 3, "", "\"Erfolg\" under \"status\" is not understood"});
  ExpectLog(Parse("delay_ms,loss\n5,0\n6,12.5\n"),
            {2, 0, 2, "", "line 3: \"12.5\" under \"loss\""});
  ExpectLog(Parse("delay_ms\n5\n0\n7\n"),
            {3, 0, 3, "", "line 3: a delay of 0"});
  ExpectLog(Parse("time;delay_ms\n0;1.200\n1;1.300\n"),
            {2, 0, 2, "", "taken as decimal"});
  ExpectLog(Parse("time,delay_ms\n0,5\n200,5\n"),
            {2, 0, 400, "", "taken as seconds"});
  ExpectLog(Parse("time,delay_ms\n45721.5,5\n45721.50002,5\n"),
            {2, 0, 4e-5, "", "20 us apart"});
  ExpectLog(Parse("delay_ms,rssi\n5,-60\n\n7,-70\n"),
            {2, 0, 2, "", "line 3: blank lines"});
}

TEST(ProbeTable, SkippedNumbersAreLostAcrossWrapsAndLateRows) {
  EXPECT_EQ(Played("seq,delay_ms\n253,1\n254,2\n1,3\n"), "1 2 x x 3 5s");
  EXPECT_EQ(Played("seq,delay_ms\n65534,1\n1,3\n"), "1 x x 3 4s");
  EXPECT_EQ(Played("seq,delay_ms\n1,1\n3,3\n2,2\n5,5\n"), "1 3 2 x 5 5s");
  EXPECT_EQ(Played("seq,delay_ms\n1,1\n,lost\n4,4\n"), "1 x x 4 4s");
  EXPECT_EQ(Played("t,seq,delay_ms\n0,1,1\n0.3,4,4\n"), "1 x x 4 400ms");
  ExpectLog(Parse("seq,delay_ms\n1,1\n2,1\n3,1\n1,1\n3,1\n"),
            {6, 1, 6, "", "line 5: the numbers start again"});
}

std::string TableAtTimes(const std::vector<double>& times) {
  std::string text = "time,delay_ms\n";
  for (const double time : times) absl::StrAppend(&text, time, ",5\n");
  return text;
}

TEST(ProbeTable, AMissedBeatIsALossButAnUnevenPaceIsNot) {
  ExpectLog(Parse(TableAtTimes({0, 1, 2, 3, 5, 6, 7, 8, 9})),
            {10, 1, 10, "line 6: a hole"});
  ExpectLog(Parse(TableAtTimes({0, 1, 2, 3, 5, 6, 8, 9, 11, 12, 14})),
            {15, 4, 15, "", "many holes"});
  ExpectLog(Parse(TableAtTimes({0, 0.3, 1.7, 2, 4.6, 5, 6.1, 7.6, 8})),
            {9, 0, 9});
}

TEST(ProbeTable, AHoleStaysALossInATableThatAlsoListsOne) {
  ExpectLog(Parse(TableAtTimes({0, 1, 2, 3, 9, 10, 11, 12}) + "13,\n14,5\n"),
            {15, 6, 15, "line 6: a hole"});
}

TEST(ProbeTable, ALongStepAmongUnevenOrFewTimesDrawsAWarning) {
  ExpectLog(Parse(TableAtTimes({0, 1.3, 2, 3.3, 12, 13.3, 14, 15.3, 16})),
            {9, 0, 18, "", "line 6: a long step"});
  ExpectLog(Parse(TableAtTimes({0, 1, 2, 99})), {4, 0, 132, "", "one of 97 s"});
}

TEST(ProbeTable, NumbersAndTimesAreKnownByTheirCellsUnderAnyHeader) {
  for (const std::string header : {"id", "n", "frame", "Nummer"})
    ExpectLog(Parse(header + ",delay_ms\n1,5\n2,5\n3,5\n4,5\n7,7\n"),
              {7, 2, 7, "", "is taken to number the probes"});
  ExpectLog(Parse("Zeit,delay_ms\n0,5\n0.5,5\n1,5\n9,7\n"),
            {4, 0, 4, "", "\"Zeit\" is ignored, though it rises"});
  EXPECT_EQ(Played("delay_ms,Uhr\n5,10:00:00\n7,10:00:02\n"), "5 7 4s");
}

TEST(ProbeTable, NoLossIsInventedOrFearedInAnOrdinaryOne) {
  for (const char* const text :
       {"distance_m,delay_ms\n1,5\n2,5\n3,5\n4,5\n9,5\n",
        "time,alt,delay_ms\n0,1,5\n1,2,5\n2,3,5\n3,4,5\n4,9,5\n",
        ("left,delay_ms\n00:00:09,5\n00:00:08,5\n00:00:07,5\n"
         "00:00:06,5\n00:00:05,5\n"),
        "delay_ms,tx_power,rx_power\n5,20,1\n5,20,1\n5,20,1\n5,20,1\n5,20,1\n",
        "delay_ms,tx,rx\n# timeout=2s\n5,1,1\n5,1,\n5,1,1\n5,1,1\n5,1,1\n"}) {
    SCOPED_TRACE(text);
    ExpectLog(Parse(text), {5, 0, 5});
  }
  // The last probe holds for the mean step.
  ExpectLog(Parse(TableAtTimes({0, 1, 2, 3, 4, 5, 6, 7}) + "10,lost\n11,5\n"),
            {10, 1, 11 + 11.0 / 9});
  std::vector<double> times = {0};
  for (RandomStream random(1, Purpose::kLinkSamples); times.size() < 300;)
    times.push_back(times.back() - std::log(1 - random.Uniform()));
  EXPECT_THAT(Parse(TableAtTimes(times))->warnings, testing::IsEmpty());
}

TEST(ProbeTable, ALossThatIsWrittenInAnotherWayDrawsAWarning) {
  ExpectLog(Parse("delay_ms,error\n5,\n5,timeout\n"),
            {2, 0, 2, "", "line 3: \"timeout\" under \"error\" is ignored"});
  ExpectLog(Parse("delay_ms,tx_packets,rx_packets\n5,10,10\n5,10,5\n"),
            {2, 0, 2, "", "line 3: \"rx_packets\" is less"});
  ExpectLog(Parse("delay_ms\n5\n# timeout\n5\n"),
            {2, 0, 2, "", "line 3: a comment"});
  ExpectLog(Parse("delay_ms,Verloren\n5,nein\n1000,ja\n1000,ja\n1000,ja\n"),
            {4, 0, 4, "", "1 s, recurs exactly"});
}

TEST(ProbeTable, AHoleThatTheNumbersDenyDrawsAWarning) {
  std::string text = "seq,time,delay_ms\n";
  for (int i = 0; i <= 10; ++i)
    absl::StrAppend(&text, i, ",", i < 5 ? i : i + 40, ",5\n");
  ExpectLog(Parse(text),
            {11, 0, 55, "", "line 7: the times have a hole of 41 s"});
}

TEST(ProbeTable, RowsThatShareATimeAreAllPlayed) {
  const LinkLog log = Parse("time,delay_ms\n0,lost\n0,5\n1,5\n1,5\n").value();
  EXPECT_EQ(log.samples.samples[0].end, std::chrono::milliseconds(500));
  ExpectLog(log, {4, 1, 2});
}

TEST(ProbeTable, AQuestionNamesTheLineAndNoKeyOfTracks) {
  const std::pair<std::string, std::string> tables[] = {
      {"time,delay_ms\n0,1,200\n", "log:2: the row has 3 cells"},
      {"time,delay_ms\n50000000000,5\n50000000200,5\n",
       "log:2: time: cannot tell the unit of \"50000000000\"; name the unit"},
      {"time,delay_ms\n01/02/2025 23:59:59,5\n02/02/2025 00:00:00,5\n",
       "cannot be told; write the dates"},
      {"seq,delay_ms\n1,5\nnext,5\n", "log:3: seq: expected a count"},
      {"seq,delay_ms\n1,5\n90000000,5\n", "log:3: with the 89999998"}};
  for (const auto& [text, complaint] : tables)
    EXPECT_THAT(Complaint(Parse(text)), HasSubstr(complaint));
}

}  // namespace
}  // namespace pacswarm::link_test
