#include "common/input/trajectories/trajectory_file.h"

#include "common/input/trajectories/formats/fix_reader.h"
#include "tests/common/input/trajectories/read.h"

namespace pacswarm::track_test {
namespace {

using testing::HasSubstr;

// Each track as "[name: times: positions]".
std::string Show(const absl::StatusOr<Recording>& recording) {
  if (!recording.ok()) return recording.status().ToString();
  std::string text;
  for (const proto::Tracks::Track& track : recording->trajectories.tracks()) {
    absl::StrAppend(&text, "[", track.name(), ": ",
                    absl::StrJoin(track.time_ns(), " "), ": ",
                    absl::StrJoin(track.position(), " "), "]");
  }
  return text;
}

struct Case {
  std::string bytes;
  std::string says = {};  // Part of the notes, or of the error.
  std::string scenario = {};
};

void ExpectTheSameTrack(const std::vector<Case>& cases) {
  for (const auto& [bytes, says, scenario] : cases) {
    const auto recording = Read(bytes, scenario);
    EXPECT_EQ(Show(recording), "[0: 0 1500000000: 0 0 0 1.5 2 -3]") << bytes;
    if (!recording.ok()) continue;
    EXPECT_THAT(absl::StrJoin(recording->notes, "\n"), HasSubstr(says));
  }
}

void ExpectFileRejected(const std::vector<Case>& cases) {
  for (const auto& [bytes, says, scenario] : cases) {
    EXPECT_THAT(Complaint(Read(bytes, scenario)), testing::ContainsRegex(says))
        << bytes;
  }
}

TEST(Tracks, TakesTablesAsPeopleSaveThemAndSaysWhatItInferred) {
  ExpectTheSameTrack({
      {"t,x,y,z\n10,1,1,1\n11.5,2.5,3,-2", "times taken as seconds"},
      {"\ufeffTIME;X;Y;Z\r\n0;0;0;0\r\n1,5;1,5;2;-3\r\n", "decimal commas"},
      {"Target x y z over time\n\n,,,\nt,x,y,z\n0,0,0,0\n\n1.5,1.5,2,-3",
       "taken as metres"},
      {"z\tnote\ty\tx\tt\n0\t\t0\t0\t0\n-3\ta b\t2\t1.5\t1.5",
       "ignored \"note\""},
      {"# t (s)  x y z\n0  0 0 0\n# pause\n1.5 1.5 2 -3"},
      {"# t, x, y, z\n0 0 0 0\n1.5 1.5 2 -3"},
      {"t,x,y,z\n1.5,1.5,2,-3\n0,0,0,0", "sorted the rows"},
      {"t,x,y,z\n0,0,0,0\n1,,1,1\n1.2,NaN,1,1\n1.5,1.5,2,-3",
       "skipped 2 rows with empty cells, from line 3"},
      {"t,x,y,z\n0,0,0,0\nt,x,y,z\n0,0,0,0\n1.5,1.5,2,-3",
       "dropped 1 repeated row"},
      {"TimeUS,x_mm,Y [cm],Alt (km)\n0,0,0,0\n1500000,1500,200,-0.003",
       "z from \"Alt (km)\""},
      {"t/ms;x（m）;y in m;z\n0;0;0;0\n1\u00a0500;1,5;2;\u22123"},
  });
}

TEST(Tracks, TakesEveryFormOfTime) {
  const auto with = [](const std::string& first, const std::string& second) {
    return "time,x,y,z\n" + first + ",0,0,0\n" + second + ",1.5,2,-3\n";
  };
  ExpectTheSameTrack({
      {with("1700000000000000001", "1700000001500000001"), "as nanoseconds"},
      {with("1700000000.123456789", "1.700000001623456789e9"), "as seconds"},
      {with("2023-12-31 23:59:59", "2024-01-01 00:00:00.5"), "taken as UTC"},
      {with("2024-03-31T00:59:59Z", "2024-03-31T03:00:00.5+02:00")},
      {with("31.01.2024 10:00", "31.01.2024 10:00:01.5")},
      {with("9:59:59", "10:00:00.5"), "on one day"},
      {"date,time,x,y,z\n2024-01-01,23:59:59,0,0,0\n2024-01-02,00:00:00.5,1.5,"
       "2,-3"},
  });
}

TEST(Tracks, TakesTumAndEurocPoses) {
  const std::string tum = "5.25 0 0 0 0 0 0 1\n6.75 1.5 2 -3 0 0 0 1\n";
  const std::string euroc =
      "1403636579758555392,0,0,0,1,0,0,0\n1403636581258555392,1.5,2,-3,1,0,0,"
      "0\n";
  ExpectTheSameTrack({
      {tum, "TUM"},
      {"# ground truth\n# timestamp tx ty tz qx qy qz qw\n" + tum},
      {"# format: timestamp tx ty tz qx qy qz qw\n" + tum, "TUM"},
      {euroc, "EuRoC"},
      {"#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], "
       "q_RS_x [], q_RS_y [], q_RS_z []\n" +
       euroc},
      {"0,0,0,0\n1500000000,1.5,2,-3", "EuRoC", "format: EUROC"},
  });
}

TEST(Tracks, TheScenarioSettlesWhatTheFileLeavesOpen) {
  ExpectTheSameTrack({
      {"Zeit,a,b,Höhe\n0,0,0,0\n1500,150,200,-300", "time from \"Zeit\"",
       "columns {time: 'zeit' x: 'a' y: 'b' z: 'Höhe'} time_unit: MS "
       "length_unit: CM"},
      {"t,x,y,z\n0,0,0,0\n1.5,2,1.5,-3", "", "columns {x: 'y' y: 'x'}"},
      {"id,t,x,y,z\n1,0,0,0,0\n2,1.5,1.5,2,-3", "", "columns {id: ''}"},
      {"t,x,y,z,lat,lon\n0,0,0,0,1,1\n1.5,1.5,2,-3,1,1", "",
       "columns {x: 'x'}"},
      {"t;x;y;z\n0;0;0;0\n1,500;1,500;2;-3", "", "decimal: COMMA"},
      {"t;x;y;z\n999;0;0;0\n1.000,5;1,5;2;-3", "", "decimal: COMMA"},
  });
}

TEST(Tracks, AmbiguityIsAnErrorThatNamesItsKey) {
  ExpectFileRejected({
      {"t,time,x,y,z\n0,0,0,0,0", "t.csv:1: .*targets.columns.time"},
      {"t,x,y,lat,lon\n0,0,0,0,0", "t.csv:1: .*targets.columns.latitude"},
      {"t,x,y,depth\n0,0,0,0", "t.csv:1: .*\"depth\".*targets.columns.z"},
      {"t,x,b,z\n0,0,0,0", "t.csv:1: .*targets.columns.y"},
      {"t,x,y,z\n0,0,0,0", "t.csv:1: targets.columns.id is",
       "columns {id: 'a'}"},
      {"t,x (yd),y,z\n0,0,0,0", "t.csv:1: .*targets.length_unit"},
      {"t (days),x,y,z\n0,0,0,0", "t.csv:2: .*targets.time_unit"},
      {"t,x,y,z\n1700000000000,0,0,0", "t.csv:2: .*targets.time_unit"},
      {"t;x;y;z\n0;0;0;0\n1;1,500;2;3", "1,500.*targets.decimal"},
      {"t;x;y;z\n0;0.5;0;0\n1;1,5;2;3", "t.csv:3: .*targets.decimal"},
      {"t,x,y,z\n0,0,0,0\n0,1,1,1", "t.csv:3: .*line 2.*targets.columns.id"},
      {"id,t,x,y,z\n1,0,0,0,0\n2,1,1,1,1", "two fixes.*targets.columns.id"},
      {"0,0,0,0\n1,1,1,1", "no header.*targets.format"},
  });
}

TEST(Tracks, ABadRowIsNamedByItsLine) {
  const std::string head = "t,x,y,z\n0,0,0,0\n";
  ExpectFileRejected({
      {head + "1,a,0,0", "t.csv:3: x: expected a number"},
      {head + "1,inf,0,0", "t.csv:3: x: expected a number"},
      {head + "1,1,5,0,0", "t.csv:3: the row has 5 cells"},
      {head + "1,2e9,0,0", "t.csv:3: over 1e9 m"},
      {head + "2e9,0,0,0", "t.csv:3: t: .* over 1e9 s"},
      {head + "13/13/2024 10:00:00,0,0,0", "t.csv:3: t: expected an ISO date"},
      {head + "2024-02-30,0,0,0", "t.csv:3: t: expected an ISO date"},
      {head + "2024-02-01,0,0,0", "t.csv:3: t: .* not the same kind"},
      {"t,lat,lon\n0,91,0", "t.csv:2: lat: .* out of range"},
      {"t,x,y\n23:59:59,0,0\n00:00:01,0,0", "midnight"},
      {"t,x,y,z\n", "no row has"},
      {"\n", "the file is empty"},
  });
}

TEST(Tracks, GoByFirstFixThenByName) {
  EXPECT_EQ(Show(Read("t_ns,id,x,y\n7,a,3,0\n5,10,2,0\n5,9,1,0\n8,9,1,4\n")),
            "[9: 0 3: 0 0 0 0 4 0][10: 0: 1 0 0][a: 2: 2 0 0]");
}

TEST(Tracks, CrossTheDateLineInMetresEastNorthAndUp) {
  const Recording recording =
      Read("t,Lat (°),Lon (°),alt_ft\n0,0,179.9995,0\n1,0.001,-179.9995,100")
          .value();
  const proto::Tracks::Track& track = recording.trajectories.tracks(0);
  // WGS 84 has 111,319 m in a degree along the equator, and 110,574 m across.
  EXPECT_NEAR(track.position(3), 111.319, 0.005);
  EXPECT_NEAR(track.position(4), 110.574, 0.005);
  EXPECT_NEAR(track.position(5), 30.48, 0.005);
}

TEST(Tracks, StopAtTheStatedLimits) {
  std::string targets = "t,id,x,y\n";
  for (int i = 0; i <= 1000; ++i) absl::StrAppend(&targets, "0,", i, ",0,0\n");
  EXPECT_THAT(Complaint(Read(targets)),
              HasSubstr(":1002: more than 1000 targets"));
  const proto::Targets keys;
  Diagnostics diagnostics;
  const Layout layout =
      FindLayout("", "t,x,y\n0,0,0\n", keys, diagnostics).value();
  FixReader reader(layout, keys, /*max_fixes=*/1);
  EXPECT_TRUE(reader.Add({"0", "0", "0"}, 2).ok());
  EXPECT_EQ(reader.Add({"1", "0", "0"}, 3).message(), "more than 1 fixes");

  const TempDir dir;
  const std::filesystem::path huge = dir.Write("huge.csv", "t,x,y\n");
  std::filesystem::resize_file(huge, (1ULL << 31) + 1);  // Sparse.
  EXPECT_THAT(Complaint(ReadPath(huge)), HasSubstr("limit of 2048 MiB"));
}

}  // namespace
}  // namespace pacswarm::track_test
