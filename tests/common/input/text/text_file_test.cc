#include "common/input/text/text_file.h"

#include <sys/stat.h>

#include <thread>

#include "gmock/gmock.h"
#include "tests/support/bad_input.h"
#include "tests/support/temp_dir.h"

namespace pacswarm {
namespace {

using std::string_literals::operator""s;
using testing::HasSubstr;

TEST(TextFile, GivesTheSameTextForEveryEncodingAndLineEnd) {
  const TempDir dir;
  for (const std::string& bytes :
       {"aé\n"s, "\ufeffaé\r\n"s, "aé\r"s, "\xff\xfe\x61\0\xe9\0\r\0\n\0"s,
        "\xfe\xff\0\x61\0\xe9\0\n"s, "a\0\xe9\0\n\0"s, "a\ufeffé\r\r\n"s,
        "aé\n\0\0\0"s}) {
    const TextFile file = ReadTextFile(dir.Write("f", bytes), 1).value();
    EXPECT_EQ(file.text, "aé\n");
    EXPECT_TRUE(file.notes.empty());
  }
}

TEST(TextFile, SaysWhenItAssumesACodePage) {
  const TempDir dir;
  const TextFile file = ReadTextFile(dir.Write("f", "a\xe9\n"), 1).value();
  EXPECT_EQ(file.text, "aé\n");
  EXPECT_THAT(file.notes, testing::ElementsAre(HasSubstr("Windows-1252")));
}

TEST(TextFile, KeepsTheAsciiOfAnyCodePageOnlyIfAskedTo) {
  const TempDir dir;
  const std::filesystem::path file = dir.Write("f", "f\x81r 20\r\n");
  EXPECT_THAT(Complaint(ReadTextFile(file, 1)), HasSubstr("not text"));
  EXPECT_THAT(ReadTextInAnyCodePage(file, 1).value().text,
              testing::EndsWith("r 20\n"));
}

TEST(TextFile, SaysWhyAPathCannotBeRead) {
  const TempDir dir;
  const std::pair<std::filesystem::path, std::string> cases[] = {
      {dir.path() / "absent", ": No such file"},
      {dir.path(), ": Is a directory"},
      {dir.Write("big", std::string((1 << 20) + 1, 'a')), ": larger than"},
      {dir.Write("book.xlsx", "PK\3\4\0\0"s), ": not text"}};
  for (const auto& [path, why] : cases) {
    EXPECT_THAT(Complaint(ReadTextFile(path, 1)),
                HasSubstr(path.string() + why));
  }
}

TEST(TextFile, WaitsForAPipeOnlySoLongAndThenRemembersIt) {
  const TempDir dir;
  const std::filesystem::path pipe = dir.path() / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const std::chrono::milliseconds brief(20);
  EXPECT_THAT(Complaint(ReadTextFile(pipe, 1, brief)),
              HasSubstr("within 20ms"));

  const std::jthread writer([&dir] { dir.Write("pipe", "seed: 2"); });
  EXPECT_EQ(ReadTextFile(pipe, 1).value().text, "seed: 2");
  EXPECT_EQ(ReadTextFile(pipe, 1, brief).value().text, "seed: 2");
}

}  // namespace
}  // namespace pacswarm
