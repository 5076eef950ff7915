#include "study/study.h"

#include <gmock/gmock.h>

#include "tests/support/temp_dir.h"

namespace pacswarm {
namespace {

using testing::HasSubstr;

class Studying : public testing::Test {
 protected:
  FolderRequest Folder(const std::string& name) const {
    return {.path = dir.path() / name, .kind = "study"};
  }

  void ExpectTheTablesOfOneThread(const std::string& name) const {
    ASSERT_TRUE(RunStudy(plan, Folder("plain"), {}).ok());
    for (const std::string table : {"/runs.csv", "/study.csv", "/curves.csv"}) {
      EXPECT_THAT(dir.Read(name + table), HasSubstr("\n1,"));
      EXPECT_EQ(dir.Read(name + table), dir.Read("plain" + table)) << table;
    }
  }

  const StudyPlan plan = PlanStudy({.overrides = {{"test", "steps", "30"}}},
                                   {"link.latency=0ms,40ms"}, 7)
                             .value();
  TempDir dir;
};

TEST_F(Studying, AnyNumberOfThreadsGivesTheSameTables) {
  ASSERT_TRUE(RunStudy(plan, Folder("four"), {.threads = 4}).ok());
  ExpectTheTablesOfOneThread("four");
}

TEST_F(Studying, MergeNamesMissingShardsAndThenGivesTheSameTables) {
  ASSERT_TRUE(RunShard(plan, {1, 4}, Folder("out"), {}).ok());
  EXPECT_THAT(std::string(MergeStudy(dir.path() / "out").status().message()),
              HasSubstr("missing shards 0,2-3 of 4"));
  for (const int index : {3, 0, 2}) {
    ASSERT_TRUE(RunShard(plan, {index, 4}, Folder("out"), {.threads = 2}).ok());
  }
  ASSERT_TRUE(MergeStudy(dir.path() / "out").ok());
  ExpectTheTablesOfOneThread("out");
}

TEST_F(Studying, ATornRecordCostsThatRunAlone) {
  ASSERT_TRUE(RunShard(plan, {0, 1}, Folder("out"), {}).ok());
  const auto journal = dir.path() / "out/journal/shard-0-of-1";
  std::filesystem::resize_file(journal, file_size(journal) - 20);
  struct : Progress {
    void Begin(const std::vector<Job>& /*jobs*/, int64_t done) override {
      kept = done;
    }
    int64_t kept = 0;
  } progress;
  ASSERT_TRUE(RunStudy(plan, Folder("out"), {.progress = &progress}).ok());
  EXPECT_EQ(progress.kept, 13);
  ExpectTheTablesOfOneThread("out");
}

TEST_F(Studying, AMergeFliesTheSameControlsWithoutTheUsersFiles) {
  dir.Write("track.csv", "t,x,y,z\n0,0,0,0\n9,3,0,0\n");
  dir.Write("log.csv", "delay_ms\n900\nlost\n700\n");
  dir.Write("turns.csv", "turn,cpu_ns\n0,9000\n1,3000\n");
  const auto file = [&](const char* name) {
    return (dir.path() / name).string();
  };
  StudyPlan failing =
      PlanStudy({.overrides = {{"test", "steps", "30"},
                               {"test", "targets.file", file("track.csv")},
                               {"test", "link.samples", file("log.csv")},
                               {"test", "compute.mode", "sampled"},
                               {"test", "compute.samples", file("turns.csv")}}},
                {"link.range_scale=1e9,50"}, 7)
          .value();
  ASSERT_TRUE(
      Require(ParseRequirements({"short_ticks<=0.1"}).value(), failing).ok());
  const auto whole = RunStudy(failing, Folder("whole"), {.threads = 3});
  ASSERT_TRUE(whole.ok());
  EXPECT_EQ(whole->rows[1].cause, "latency");
  for (const int index : {1, 0}) {
    ASSERT_TRUE(RunShard(failing, {index, 2}, Folder("out"), {}).ok());
  }
  for (const char* name : {"track.csv", "log.csv", "turns.csv"})
    std::filesystem::remove(file(name));
  ASSERT_TRUE(MergeStudy(dir.path() / "out", {.threads = 2}).ok());
  for (const std::string name : {"/runs.csv", "/study.csv", "/study.json"})
    EXPECT_EQ(dir.Read("out" + name), dir.Read("whole" + name)) << name;
  EXPECT_FALSE(std::filesystem::exists(dir.path() / "out/journal"));
}

TEST(Shard, AutoPrefersMpiAndCombinesItWithAJobArray) {
  std::map<std::string, const char*> variables;
  const auto name = [&] {
    const auto shard =
        ParseShard("auto", [&](const char* key) { return variables[key]; });
    return shard.ok() ? shard->Name() : "refused";
  };
  EXPECT_EQ(name(), "refused");
  variables = {{"SLURM_PROCID", "0"}, {"SLURM_STEP_NUM_TASKS", "1"}};
  variables.insert(
      {{"OMPI_COMM_WORLD_RANK", "2"}, {"OMPI_COMM_WORLD_SIZE", "3"}});
  EXPECT_EQ(name(), "2/3");
  variables["SLURM_ARRAY_TASK_ID"] = "2";
  variables["SLURM_ARRAY_TASK_MIN"] = "1";
  variables["SLURM_ARRAY_TASK_COUNT"] = "4";
  EXPECT_EQ(name(), "5/12");
  variables["SLURM_ARRAY_TASK_MAX"] = "9";
  EXPECT_EQ(name(), "refused");
}

}  // namespace

}  // namespace pacswarm
