// Frames, units and times, wherever a file states or implies them.
#include "absl/strings/str_format.h"
#include "tests/common/input/trajectories/read.h"

namespace pacswarm::track_test {
namespace {

// Ten seconds at (1, 2, 3) a second along the file's own axes.
std::string Line(const std::string& header, double time = 1,
                 double length = 1) {
  return Rows(header, 11, [=](int i) {
    return Csv(i * time, i * length, 2 * i * length, 3 * i * length);
  });
}

TEST(TrackFrames, FollowTheKeyOrTheHeaders) {
  const std::tuple<std::string, std::string, std::array<double, 3>> cases[] = {
      {"t,x,y,z", "frame: ENU", {10, 20, 30}},
      {"t,x,y,z", "frame: NED", {20, 10, -30}},
      {"t,x,y,z", "frame: Y_UP", {10, -30, 20}},
      {"t,north,east,down", "frame: NED", {20, 10, -30}},
      {"t,north,east,down",
       "frame: NED columns {x: 'north' y: 'east'}",
       {20, 10, -30}},
      {"t,north,east,z", "frame: NED", {20, 10, -30}},
      {"t,x,y,alt", "frame: NED", {20, 10, 30}},
      {"t,Down (m),East (m),North (m)", "", {20, 30, -10}},
      {"t,north,east,up", "", {20, 10, 30}},
      {"t,x_north,y_east,z_down", "", {20, 10, -30}},
      {"t,x (north),y (east),z (m down)", "", {20, 10, -30}},
      {"t,x,y,z\ns,m north,m east,m down", "", {20, 10, -30}},
      {"# frame: NED\nt,x,y,z", "", {20, 10, -30}},
      {"t,PN,PE,PD", "", {20, 10, -30}},
      {"t,x,y,down", "", {20, 10, -30}},
      {"t,x_ned,y_ned,z_ned", "", {20, 10, -30}},
      {"t,/uav/odom/pose/position/x,/uav/odom/pose/position/y,/uav/odom/pose/"
       "position/z",
       "",
       {10, 20, 30}}};
  for (const auto& [header, keys, end] : cases) {
    SCOPED_TRACE(absl::StrCat(header, " ", keys));
    ExpectRead(Read(Line(header), keys), {1, 11, 10, end});
  }
  ExpectAsks(Read(Line("t,north,east,up"), "frame: Y_UP"), "targets.frame");
}

TEST(TrackFrames, AFlightBelowItsStartAsks) {
  const std::string file =
      Rows("t,x,y,z", 11, [](int i) { return Csv(i, i, 0, -i); });
  ExpectRead(Read(file), {1, 11, 10, {10, 0, -10}, "", "targets.frame"});
  ExpectRead(Read(file, "frame: ENU"), {1, 11, 10, {10, 0, -10}});
}

TEST(TrackFrames, ToolsAreKnownByTheirHeaders) {
  ExpectRead(
      Read(Rows("time_boot_ms,x,y,z,vx", 11,
                [](int i) { return Csv(5000 + 100 * i, i, 0, -i, 10); })),
      {1, 11, 1, {0, 10, 10}, "MAVLink"});
  ExpectRead(
      Read(Rows(
          "timestamp,timestamp_sample,position[0],position[1],position[2]", 11,
          [](int i) {
            return Csv(20'000'000'000 + 100'000 * i, 0, i, 0, -i);
          })),
      {1, 11, 1, {0, 10, 10}, "PX4"});
}

TEST(TrackUnits, AToolsHabitSurvivesASpreadsheet) {
  ExpectRead(
      Read("timestamp,x,y,z,xy_valid\n2000000.0,0,0,0,1\n3e6,1,0,0,1\nTotal\n"),
      {1, 2, 1, {0, 1, 0}});
}

TEST(TrackUnits, CountWhereverTheyStand) {
  for (const std::string header :
       {"t_ms,x_mm,y_mm,z_mm", "t,x,y,z\nms,mm,mm,mm",
        "[ms],[mm],[mm],[mm]\nt,x,y,z", "Units: mm\ntime (msec),x,y,z",
        "fps,1000\nframe,x [mm],y [mm],z [mm]"}) {
    SCOPED_TRACE(header);
    ExpectRead(Read(Line(header, 1000, 1000)), {1, 11, 10, {10, 20, 30}});
  }
  ExpectRead(Read("t,x,y,z\n0 ms,0 m,0m,0 ft\n1500 ms,2 m,300cm,10 ft\n"),
             {1, 2, 1.5, {2, 3, 3.048}});
  ExpectAsks(Read(Line("t,x,y,z\ns,m,m,fathom")),
             "fathom.*targets.length_unit");
  ExpectAsks(Read("t,x,y\n0,0,0\n1,3 s,0\n"), "t.csv:3: x: expected a number");
}

TEST(TrackUnits, EveryFormOfAnAngleGivesOnePlace) {
  const std::tuple<std::string, std::string, std::string, std::string> cases[] =
      {{"lat,lon", "-33.5,-70.5", "-33.501,-70.501", ""},
       {"lat,lon", "33.5S,70.5W", "33.501 S,W70.501", ""},
       {"lat,lon", "33°30'0\"S,70°30'W", "33°30'3.6\"S,-70°30.06'", ""},
       {"lat,lon,a,b", "33.5,70.5,South,West", "33.501,70.501,South,West", ""},
       {"Y (deg),X (deg)", "-33.5,-70.5", "-33.501,-70.501", ""},
       {"lat_e7,lon_e7", "-335000000,-705000000", "-335010000,-705010000", ""},
       {"lat,lon", "-33500000,-70500000", "-33501000,-70501000",
        "angle_unit: DEG_E6"},
       {"lat,ns,lon,ew", "3330.00,S,07030.00,W", "3330.06,S,07030.06,W",
        "angle_unit: DDMM"},
       {"lat_lon", "\"(-33.5, -70.5)\"", "\"(-33.501, -70.501)\"", ""}};
  for (const auto& [header, first, second, keys] : cases) {
    SCOPED_TRACE(second);
    ExpectRead(
        Read(absl::StrCat("t,", header, "\n0,", first, "\n10,", second, "\n"),
             keys),
        {1, 2, 10, {-92.92, -110.91, 0}});
  }
}

TEST(TrackUnits, WhatOnlyTheFiguresSuggestAsks) {
  ExpectAsks(
      Read("t,lat,lon,alt\n0,450000000,70000000,300000\n1,450000100,70000000,"
           "300500\n"),
      "1e-7 degrees.*targets.angle_unit.*\n.*millimetres.*targets.length_unit");
  ExpectAsks(Read("t,lat,lon\n0,4530.5,712.5\n"),
             "t.csv:2: .*targets.angle_unit");
  ExpectAsks(Read("t,icao,lat,lon,alt\n0,a,45,7,3025\n9,a,45.01,7,3100\n"),
             "feet.*targets.length_unit");
  ExpectAsks(Read("t,lat,lon,alt\n0,45,7,35010\n9,45.01,7,35020\n"),
             "feet.*targets.length_unit");
  ExpectAsks(Read("t,position\n0,\"45,7\"\n9,\"45.01,7\"\n"),
             "latitude first.*targets.columns");
  ExpectAsks(Read(Line("t,x,y,z", 1, 1000)), "top speed.*targets.length_unit");
  ExpectAsks(Read(Line("t,x,y,z", 0.01, 1)), "top speed.*targets.length_unit");
  ExpectAsks(Read(Line("t,x,y,z", 1000, 30)), "targets.time_unit");
  ExpectAsks(Read("t;lat_lon;alt\n0;45.5,7.5;1.000\n9;45.6,7.5;1.100\n"),
             "targets.decimal");
  ExpectAsks(Read(Line("frame,x,y,z")), "t.csv:1: .*targets.frame_rate");
  ExpectRead(Read(Line("frame,x,y,z"), "frame_rate: 4"),
             {1, 11, 2.5, {10, 20, 30}});
}

TEST(TrackTimes, DatesTakeTheOrderThatTheWholeFileProves) {
  const auto with = [](const std::vector<std::string>& times) {
    return Rows("time,x,y", std::ssize(times),
                [&](int i) { return Csv(times[i], 1e5 * i, 0); });
  };
  const Outcome two_days{1, 3, 2 * 86400, {2e5, 0, 0}};
  ExpectRead(
      Read(with({"11/03/2024 10:00", "12/03/2024 10:00", "13/03/2024 10:00"})),
      two_days);
  ExpectRead(Read(with({"3/11/2024 1:00:00 PM", "3/12/2024 12:00 AM",
                        "3/13/2024 13:00"})),
             two_days);
  ExpectRead(Read(with({"03.11.2024", "03.12.2024", "03.13.2024"})), two_days);
  ExpectRead(Read(with({"2024.03.11", "2024.03.12", "2024.03.13"})), two_days);
  const std::string open = with({"01/02/2024", "01/03/2024", "01/04/2024"});
  EXPECT_THAT(Complaint(Read(open)), testing::HasSubstr("targets.date_order"));
  ExpectRead(Read(open, "date_order: MDY"), two_days);
  ExpectRead(Read(open, "date_order: DMY"), {1, 3, 60 * 86400, {2e5, 0, 0}});
  const std::string short_years = with({"24/03/11", "24/03/12", "24/03/13"});
  ExpectAsks(Read(short_years), "targets.date_order");
  ExpectRead(Read(short_years, "date_order: YMD"), two_days);
  ExpectRead(Read(with({"01.02.2024", "02.02.2024", "03.02.2024"})),
             {1, 3, 2 * 86400, {2e5, 0, 0}, "", "targets.date_order"});
  ExpectRead(Read(with({"01/02/2024 10:00", "01/02/2024 11:00"})),
             {1, 2, 3600, {1e5, 0, 0}, "does not matter"});
}

TEST(TrackTimes, OfSeveralColumnsTheFinestCountsAndTiesMustAgree) {
  const Outcome right{1, 31, 3, {30, 0, 0}};
  ExpectRead(Read(Rows("datetime,timestamp,x,y", 31,
                       [](int i) {
                         return Csv(absl::StrCat("2024-05-01 10:00:0", i / 10),
                                    1714557600000 + 100 * i, i, 0);
                       })),
             right);
  ExpectRead(Read(Rows("time_utc_usec,TimeMS,x,y", 31,
                       [](int i) {
                         return Csv(i < 9 ? 0 : 1714557600000000 + 100'000 * i,
                                    100 * i + 7, i, 0);
                       })),
             right);
  ExpectRead(Read(Rows("header.stamp.sec,header.stamp.nanosec,x,y", 31,
                       [](int i) {
                         return Csv(7 + i / 10, i % 10 * 100'000'000, i, 0);
                       })),
             right);
  ExpectRead(Read(Rows("%time,field.header.stamp,field.x,field.y", 31,
                       [](int i) { return Csv(1e8 * i + 5, 1e8 * i, i, 0); })),
             right);
  ExpectRead(Read(Rows("frame,time,x,y", 31,
                       [](int i) { return Csv(i, i / 10.0, i, 0); })),
             right);
  ExpectAsks(Read(Rows("t,time,x,y", 31,
                       [](int i) { return Csv(i, i / 10.0, i, 0); })),
             "targets.columns.time");
}

TEST(TrackColumns, ThoseThatRepeatAreChosenByNumber) {
  const std::string file = Rows(
      "Take Name,a,Capture Frame Rate,100\n,Name,a,a,a,b,b,b\n"
      ",,Position,Position,Position,Position,Position,Position\nFrame,Time,X,Y,"
      "Z,X,Y,Z",
      11, [](int i) { return Csv(100 * i, i, 0, 0, 0, i, 2 * i, 3 * i); });
  ExpectAsks(Read(file), "column 3.*column 6.*targets.columns.x");
  ExpectRead(Read(file, "columns {x: '6' y: '7' z: '8'}"),
             {1, 11, 10, {10, -30, 20}});
}

TEST(TrackColumns, OnlyASpareColumnThatCouldBeAHeightAsks) {
  ExpectRead(Read(Line("t,x,y,speed")), {1, 11, 10, {10, 20, 0}, "level"});
  ExpectAsks(Read(Line("t,x,y,Höhe")), "Höhe.*targets.columns.z");
  ExpectRead(Read(Rows("t,x,y,height,width", 11,
                       [](int i) { return Csv(i, i, 0, i, 1); })),
             {1, 11, 10, {10, 0, 10}, "", "targets.columns.z"});
}

TEST(TrackConventions, ASecondPlausibleReadingIsNeverPassedOver) {
  using Row = std::function<std::string(int)>;
  const std::tuple<const char*, Row, const char*> cases[] = {
      {"time,icao24,lat,lon,geoaltitude",
       [](int i) {
         return Csv(10 * i, "3c6444", 50 + 0.007 * i, 8, 3100 + 150 * i);
       },
       "may be in feet"},
      {"UTC,lat,lon",
       [](int i) {
         return Csv(100'050 + i + (i < 10 ? 0 : 40), 47 + 1e-5 * i, 8);
       },
       "hhmmss"},
      {"timestamp,x,y", [](int i) { return Csv(5000 + 10 * i, 0.25 * i, 0); },
       "may be finer"},
      {"t,track,x,y", [](int i) { return Csv(i, i / 11, i % 11, 0); },
       "may number the targets"},
      {"t,x,y,z", [](int i) { return Csv(i, i, 0, -5 - i); }, "may point down"},
      {"t,x (mm),y", [](int i) { return Csv(i, 100 * i, 50 * i); },
       "y taken as metres, but may be"},
      {"t,x,y,z",
       [](int i) { return Csv(i, 4'277'000 + i, 642'000, 4'672'000); },
       "ECEF"}};
  for (const auto& [header, row, pattern] : cases) {
    SCOPED_TRACE(header);
    ExpectAsks(Read(Rows(header, 21, row)), pattern);
  }
}

TEST(TrackConventions, AColumnOfUnitsANewCallSignAndALateStampAreUnderstood) {
  ExpectRead(Read(Rows("t,x,y,unit", 11,
                       [](int i) { return Csv(i, 10 * i, 0, "ft"); })),
             {1, 11, 10, {30.48, 0, 0}});
  ExpectRead(Read(Rows("t,icao24,callsign,x,y", 11,
                       [](int i) {
                         return Csv(i, "3c6444", i < 5 ? "DLH1" : "DLH2", i, 0);
                       })),
             {1, 11, 10, {10, 0, 0}});
  ExpectRead(Read(Rows("%time,field.header.stamp,field.x,field.y", 51,
                       [](int i) {
                         const int64_t start = 1'714'557'600'000'000'000;
                         const int64_t received = i / 2 * 200'000'000LL + i % 2;
                         return Csv(start + received + 100'000'000,
                                    start + i * 100'000'000LL, 0.1 * i, 0);
                       })),
             {1, 51, 5, {5, 0, 0}});
}

}  // namespace
}  // namespace pacswarm::track_test
