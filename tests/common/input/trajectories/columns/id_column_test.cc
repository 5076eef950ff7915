// Which rows are of one target.
#include <random>

#include "tests/common/input/trajectories/read.h"

namespace pacswarm::track_test {
namespace {

TEST(TrackIds, TheFullestColumnThatGroupsTheRowsCounts) {
  ExpectRead(Read(Rows("id,t,x,y,name,uav_id", 12,
                       [](int i) {
                         return Csv(i, i / 2, i / 2, i % 2,
                                    i % 4 == 1 ? "" : "n", i % 2);
                       })),
             {2, 12, 5, {5, 0, 0}, "id from \"uav_id\""});
  ExpectAsks(Read(Rows("t,x,y,name,id", 12,
                       [](int i) { return Csv(i, i, 0, i / 6, i % 2); })),
             "targets.columns.id");
  ExpectRead(Read(Rows("t,x,y,name,MMSI", 12,
                       [](int i) {
                         return Csv(i / 2, i / 2, i % 2, "AURORA", i % 2);
                       })),
             {2, 12, 5, {5, 0, 0}, "id from \"MMSI\""});
  const std::string late = Rows("t,x,y,callsign", 6, [](int i) {
    return Csv(i, i, 0, i < 2 ? "" : "a");
  });
  ExpectRead(Read(late),
             {1, 4, 3, {3, 0, 0}, "", "(lines 2 and 3); name another"});
  ExpectRead(Read(late, "columns {id: ''}"), {1, 6, 5, {5, 0, 0}});
}

TEST(TrackIds, SpellingsAreJoinedOnlyIfTheyMoveAsOne) {
  for (const std::vector<std::string>& names :
       {std::vector<std::string>{"UAV 1", "uav1", "Uav 01"},
        {"007", "7", "7.0"}}) {
    const std::string file =
        Rows("t,id,x,y", 9, [&](int i) { return Csv(i, names[i % 3], i, 0); });
    ExpectRead(Read(file), {1, 9, 8, {8, 0, 0}, "took the id"});
    ExpectRead(Read(file, "clean: false"), {3, 9, 8, {6, 0, 0}});
  }
  ExpectRead(Read(Rows("t,id,x,y", 8,
                       [](int i) {
                         return Csv(i, i % 2 ? "A" : "a", i, 50 * (i % 2));
                       })),
             {2, 8, 7, {6, 0, 0}, "do not move as one"});
  ExpectRead(
      Read(Rows("t,id,x,y", 8,
                [](int i) { return Csv(i, i < 4 ? "1.01" : "1.1", i, 0); })),
      {2, 8, 7, {3, 0, 0}});
}

TEST(TrackIds, InterleavedTargetsNeverBecomeOneInSilence) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const int targets = 2 + random() % 6;
    const int rate = trial % 3 == 0 ? 1 + random() % 20 : 1;  // Of the first.
    const double stagger = trial % 2 * 0.01;
    const double apart = 20 + random() % 2000;
    std::string with = "t,x,y,z,Kennung\n";
    std::string without = "t,x,y,z\n";
    for (int tick = 0; tick < 10 * rate; ++tick) {
      for (int i = 0; i < (tick % rate == 0 ? targets : 1); ++i) {
        const double t = tick + stagger * i;
        const std::string row = Csv(t, t / rate, apart * i, 0);
        absl::StrAppend(&with, row, ",k", i, "\n");
        absl::StrAppend(&without, row, "\n");
      }
    }
    SCOPED_TRACE(with);
    const auto named = Read(with);
    ASSERT_TRUE(named.ok()) << named.status();
    EXPECT_EQ(named->trajectories.tracks_size(), targets);
    ExpectAsks(named, "Kennung.*targets.columns.id");
    ExpectAsks(Read(without), "targets.columns.id");
  }
}

TEST(TrackIds, ACloseFormationAsksByItsAlternatingNames) {
  ExpectAsks(Read(Rows("t,x,y,z,kite_id", 20,
                       [](int i) { return Csv(i, 10 * i, i % 2, 0, i % 2); })),
             "kite_id.*targets.columns.id");
}

TEST(TrackIds, CloseTargetsWithoutAColumnAskByTheirPattern) {
  ExpectAsks(
      Read(Rows("t,x,y", 20, [](int i) { return Csv(i, i / 2, i % 2 * 3); })),
      "targets.columns.id");
  ExpectAsks(Read(Rows("t,x,y", 20,
                       [](int i) {
                         const int target = i / 10;
                         return Csv(i % 10 + target * 0.5, i % 10,
                                    target * 0.6);
                       })),
             "targets.columns.id");
}

TEST(TrackIds, NoiseIsNotTakenForTargetsOrStrays) {
  std::mt19937 random(3);
  const auto noise = [&random] {
    return (0.0 + random() + random() + random()) / 0x1p31 - 3;
  };
  for (int trial = 0; trial < 40; ++trial) {
    const auto read = Read(Rows("t_s,x_m,y_m,sats", 300, [&](int i) {
      const double x = trial % 3 * 0.2 * i + 2 * noise();
      const double y = 2 * noise();
      return trial % 2 == 0 ? Csv(i, x, y, 5 + i % 4)
                            : Csv(i, std::round(x), std::round(y), 9);
    }));
    EXPECT_EQ(read.value().trajectories.tracks(0).time_ns_size(), 300) << trial;
    EXPECT_THAT(read->warnings, testing::IsEmpty()) << trial;
  }
}

TEST(TrackIds, LapsAndModesDoNotSplitATarget) {
  ExpectRead(Read(Rows("t,x,y,z,heading,lap", 121,
                       [](int i) {
                         const double angle = i % 12 * std::numbers::pi / 6;
                         return Csv(i, 9 * std::sin(angle), 9 * std::cos(angle),
                                    0, i % 12 * 30, i / 12);
                       })),
             {1, 121, 120, {0, 0, 0}});
}

TEST(TrackIds, ManyRepeatedTimesAskUnlessTheKeySaysOneTarget) {
  const std::string file =
      Rows("t,x,y", 30, [](int i) { return Csv(i / 10, i, 0); });
  EXPECT_THAT(Complaint(Read(file)),
              testing::ContainsRegex("t.csv:3: .*targets.columns.id"));
  ExpectRead(Read(file, "columns {id: ''}"),
             {1, 3, 2, {20, 0, 0}, "dropped 27 rows"});
}

}  // namespace
}  // namespace pacswarm::track_test
