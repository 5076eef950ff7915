// Bad rows go, and true ones stay.
#include <random>

#include "absl/strings/str_format.h"
#include "tests/common/input/trajectories/read.h"

namespace pacswarm::track_test {
namespace {

TEST(TrackCleaning, RowsWithoutAFixGoUnlessTheKeySaysSo) {
  const std::tuple<std::string, std::string, std::string> cases[] = {
      {"note", "a", "0,0,a"},
      {"note", "a", "91,181,a"},
      {"MMSI", "1", "91,0,1"},
      {"fix_type", "3", "45,7,1"},
      {"NSats", "9", "45,7,0"},
      {"valid", "SPS", "45,7,NO FIX"},
      {"field.status.status", "0", "45,7,-1"}};
  for (const auto& [header, good, bad] : cases) {
    SCOPED_TRACE(header);
    const std::string file = Rows("t,lat,lon," + header, 12, [&](int i) {
      return i == 0 || i == 5 || i == 6 ? Csv(i, bad)
                                        : Csv(i, 45 + 1e-5 * i, 7, good);
    });
    ExpectRead(Read(file),
               {1,
                9,
                10,
                {0, 11.11, 0},
                "3 rows without a position fix (lines 2, 7 and 8)"});
    const auto raw = Read(file, "clean: false");
    EXPECT_TRUE(raw.ok() ? raw->trajectories.tracks(0).time_ns_size() == 12
                         : bad[0] == '9');
  }
  ExpectRead(Read(Rows("t,lat,lon,sats", 11,
                       [](int i) { return Csv(i, 45 + 1e-5 * i, 7, 0); })),
             {1, 11, 10, {0, 11.11, 0}});
  ExpectRead(Read("time,lat,lon\n1970-01-01,0,0\n2024-05-01 "
                  "10:00,45,7\n2024-05-01 10:01,45.001,7\n"),
             {1, 2, 60, {0, 111.13, 0}});
  ExpectRead(Read(Rows("t,x,y,z", 20,
                       [](int i) {
                         return i > 7 && i < 12
                                    ? Csv(i / 100.0, 0, 0, 0)
                                    : Csv(i / 100.0, 2 + i / 100.0, 1, 1);
                       })),
             {1, 16, 0.19, {0.19, 0, 0}, "4 rows without"});
}

TEST(TrackCleaning, ATrueTrackAcrossZeroStays) {
  for (const int start : {-10, -5, 0}) {
    ExpectRead(Read(Rows("t,lat,lon", 11,
                         [=](int i) {
                           return Csv(i, (start + i) * 1e-4,
                                      (start + i) * 1e-4);
                         })),
               {1, 11, 10, {111.32, 110.57, 0}});
  }
  ExpectRead(Read(Rows("t,lat,lon", 11,
                       [](int i) { return Csv(3600 * i, 0, (i - 5) * 0.25); })),
             {1, 11, 36000, {278'210.4, 0, -6070.6}});
}

TEST(TrackCleaning, OneStrayGoesWhereverItIsAndNothingElseDoes) {
  std::mt19937 random(2);
  const auto uniform = [&random] { return random() / 0x1p31 - 1; };
  for (int trial = 0; trial < 200; ++trial) {
    const double period = std::pow(10, trial % 4 - 2);
    const double speed = 1 + random() % 200;
    const int outlier = random() % 30;
    std::vector<std::array<double, 2>> path(30);
    double course = 0;
    for (int i = 1; i < 30; ++i) {
      course += uniform() * (trial % 5 == 0 ? 1.5 : 0.3);
      const double step = speed * period * (1 + 0.5 * uniform());
      path[i] = {path[i - 1][0] + step * std::cos(course),
                 path[i - 1][1] + step * std::sin(course)};
    }
    for (const bool spoilt : {false, true}) {
      const auto read = Read(Rows("t_s,x_m,y_m", 30, [&](int i) {
        const double error =
            spoilt && i == outlier ? (400 + 50 * speed) * period : 0;
        return Csv(i * period, path[i][0] + error, path[i][1]);
      }));
      ASSERT_TRUE(read.ok());
      EXPECT_EQ(read->trajectories.tracks(0).time_ns_size(), 30 - spoilt)
          << trial;
      if (spoilt) {
        EXPECT_THAT(read->notes.back(), testing::HasSubstr(absl::StrCat(
                                            "(line ", outlier + 2, ")")));
      }
    }
  }
}

TEST(TrackCleaning, TrueFastManoeuvresStay) {
  const auto along = [](const std::vector<double>& x) {
    return Read(
        Rows("t,x,y", std::ssize(x), [&](int i) { return Csv(i, x[i], 0); }));
  };
  ExpectRead(along({0, 1, 2, 3, 100, 300, 500, 501, 502, 503}),
             {1, 10, 9, {503, 0, 0}});
  ExpectRead(along({0, 0, 0, 0, 0, 0, 90}), {1, 7, 6, {90, 0, 0}});
  ExpectRead(along({0, 0, 0, 60, 120, 60, 0, 0, 0}), {1, 9, 8, {0, 0, 0}});
  ExpectRead(along({0, 0, 0, 8, 0, 0, 0}), {1, 7, 6, {0, 0, 0}});
  ExpectRead(along({0, 1, 2, 33, 4, 5, 6}),
             {1, 7, 6, {6, 0, 0}, "", "sharp manoeuvre (line 5)"});
}

TEST(TrackCleaning, HeldPositionsAreNoEvidenceOfADropoutOrAStray) {
  const std::string file = Rows("t,x,y,z", 101, [](int i) {
    const int updates = i / 10;
    return Csv(i * 0.02, updates * 8, 0, 0);
  });
  ExpectRead(Read(file), {1, 101, 2, {80, 0, 0}, "", "top speed is 400"});
}

TEST(TrackCleaning, ASlowTrackThatLeapsToZeroAndBackHasADropout) {
  ExpectRead(Read(Rows("t,x,y,z", 21,
                       [](int i) {
                         return i == 9 || i == 10
                                    ? Csv(i, 0, 0, 0)
                                    : Csv(i, 30 + 0.1 * i, 20, 10);
                       })),
             {1, 19, 20, {2, 0, 0}, "2 rows without a position fix"});
}

TEST(TrackCleaning, WhatCannotBeJudgedIsKeptWithAWarning) {
  const auto along = [](const std::vector<double>& x, int period = 1) {
    return Read(Rows("t_s,x,y", std::ssize(x),
                     [&](int i) { return Csv(i * period, x[i], 1); }));
  };
  ExpectRead(along({220, 1, 2, 3, 4, 5}),
             {1, 6, 5, {-215, 0, 0}, "", "nearby (line 3)"});
  ExpectRead(along({0, 1, 2, 203, 204, 5, 6}),
             {1, 7, 6, {6, 0, 0}, "", "nearby (lines 5 and 7)"});
  ExpectRead(along({0, 1, 0, 33'000, 1, 0, 1}, 600),
             {1, 7, 3600, {1, 0, 0}, "", "sharp manoeuvre (line 5)"});
  ExpectAsks(Read(Rows("t,lat,lon,fix_type", 20,
                       [](int i) {
                         return Csv(i, 45 + 1e-5 * i, 7, i < 10 ? 1 : 4);
                       })),
             "marked as having no fix.*targets.clean");
}

TEST(TrackCleaning, OfTwoPlacesAtOneTimeTheOneOnTheTrackStays) {
  const std::string file =
      "t,x,y\n0,0,0\n1,1,0\n2,2,0\n3,3,0\n4,900,0\n4,4,0\n";
  ExpectRead(Read(file), {1, 5, 4, {4, 0, 0}, "repeated time (line 6)"});
  ExpectAsks(Read(file, "clean: false"), "t.csv:7: the same time as line 6");
}

TEST(TrackCleaning, AFileCutAtAnyByteOfItsLastRowGivesNoWildFix) {
  const std::function<std::string(int)> forms[] = {
      [](int i) {
        return absl::StrFormat("%d,%d.25,7.5,%.2f", 100 + i, i, 120.5 + i);
      },
      [](int i) {
        return absl::StrFormat("%d.25 7.5 %.2f 2024-05-01T10:00:%d", i,
                               120.5 + i, 10 + i);
      },
      [](int i) {
        return absl::StrFormat("%d,%d.25,7.5,%.2f,\"kite\"", 100 + i, i,
                               120.5 + i);
      }};
  const char* const headers[] = {"t,x,y,z", "x y z time", "t,x,y,z,name"};
  for (int form = 0; form < 3; ++form) {
    const std::string last = forms[form](10);
    for (size_t size = 1; size <= last.size(); ++size) {
      SCOPED_TRACE(last.substr(0, size));
      const auto read =
          Read(Rows(headers[form], 10, forms[form]) + last.substr(0, size));
      ASSERT_TRUE(read.ok()) << read.status();
      ASSERT_EQ(read->trajectories.tracks_size(), 1);
      const auto& track = read->trajectories.tracks(0);
      const int steps = track.time_ns_size() - 1;
      EXPECT_GE(steps, size == last.size() ? 10 : 9);
      EXPECT_EQ(ToSeconds(read->length), steps);
      EXPECT_NEAR(*track.position().rbegin(), steps, 0.5);
    }
  }
  ExpectRead(
      Read("t,x,y,z\n0,0,0,10.5\n1,1,0,10.5\n2,2,0,10.5\n3,3,0,10.5\n4,4,0,9"),
      {1, 5, 4, {4, 0, -1.5}});
}

TEST(TrackCleaning, AStoredFileIsTakenAsItIs) {
  const std::string file = Rows("time_ns,id,x_m,y_m,z_m", 12, [](int i) {
    return Csv(i * 1'000'000'000LL, i < 10 ? "a" : "A", i == 5 ? 1e6 : i, 0, 0);
  });
  ExpectRead(ReadPath(TempDir().Write("tracks.csv", file)),
             {2, 12, 11, {9, 0, 0}});
  ExpectRead(Read(file), {1, 11, 11, {11, 0, 0}});
}

}  // namespace
}  // namespace pacswarm::track_test
