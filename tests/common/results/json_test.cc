#include "common/results/json.h"

#include <gmock/gmock.h>

#include <cmath>

#include "proto/records.pb.h"
#include "proto/study.pb.h"
#include "tests/support/temp_dir.h"

namespace pacswarm {
namespace {

TEST(Json, WritesPlainNumbersAndNullsAndReadsThemBack) {
  proto::Summary summary;
  summary.set_turns(int64_t{1} << 40);
  summary.set_median_error(NAN);
  summary.set_median_distance(0.1 + 0.2);
  summary.set_cause("\"</script>\\\n\xE9");
  const std::string json = ToJson(summary);
  EXPECT_THAT(json, testing::HasSubstr("\"turns\": 1099511627776,"));
  EXPECT_THAT(json, testing::HasSubstr("\"median_error\": null,"));
  EXPECT_THAT(json, testing::Not(testing::HasSubstr("</script>")));

  const TempDir folder;
  proto::Summary read;
  ASSERT_TRUE(ReadJson(folder.Write("summary.json", json), read).ok());
  EXPECT_EQ(read.turns(), summary.turns());
  EXPECT_EQ(read.median_distance(), 0.1 + 0.2);
  EXPECT_FALSE(read.has_median_error());
  EXPECT_EQ(read.cause(), "\"</script>\\\né");
}

TEST(Json, ANumberThatWasNotMeasuredKeepsItsPlaceInAList) {
  proto::Budget::Control control;
  control.set_change("[null, \\\", null]\\");
  for (const double value : {1.0 * NAN, 2.0, 1.0 * NAN})
    control.add_estimates(value);
  const TempDir folder;
  proto::Budget::Control read;
  ASSERT_TRUE(
      ReadJson(folder.Write("budget.json", ToJson(control)), read).ok());
  EXPECT_EQ(ToJson(read), ToJson(control));
  EXPECT_EQ(read.estimates_size(), 3);
}

}  // namespace
}  // namespace pacswarm
