#include "absl/strings/str_replace.h"
#include "tests/common/input/link_logs/play.h"

namespace pacswarm::link_test {
namespace {

TEST(PingOutput, LinuxMacAndWindowsGiveTheSameSamples) {
  const std::string expected = "1 2 3 x x x x 4 5 9s";
  EXPECT_EQ(Played("PING base (192.0.2.1) 56(84) bytes of data.\n" +
                   Reply(1, "2.00") + Reply(3, "6.00") + Reply(2, "4") +
                   Reply(3, "99", " (DUP!)") +
                   "From 192.0.2.9 icmp_seq=5 Destination Host Unreachable\nno "
                   "answer yet for icmp_seq=8\n" +
                   Reply(8, "8") + Reply(9, "10.0") +
                   "^C\n--- base ping statistics ---\n9 packets transmitted, 5 "
                   "received, +1 duplicates, 44% packet loss, time 8000ms\n"
                   "rtt min/avg/max/mdev = 2.000/6.000/10.000/2.828 ms\n"),
            expected);
  EXPECT_EQ(
      Played("PING base (192.0.2.1): 56 data bytes\n" + Reply(0, "2.000") +
             Reply(1, "4.000") + Reply(2, "6.000") +
             "Request timeout for icmp_seq 3\nping: sendto: No route to "
             "host\nRequest timeout for icmp_seq 4\nRequest timeout for "
             "icmp_seq 7\n" +
             Reply(7, "8.000") + Reply(8, "10.000") +
             "\n--- base ping statistics ---\n9 packets transmitted, 5 packets "
             "received, 44.4% packet loss\n"
             "round-trip min/avg/max/stddev = 2.000/6.000/10.000/2.828 ms\n"),
      expected);
  EXPECT_EQ(Played(R"(
C:\>ping -n 9 192.0.2.1

Pinging 192.0.2.1 with 32 bytes of data:
Reply from 192.0.2.1: bytes=32 time=2ms TTL=64
Reply from 192.0.2.1: bytes=32 time=4ms TTL=64
Reply from 192.0.2.1: bytes=32 time=6ms TTL=64
Request timed out.
Reply from 192.0.2.9: Destination host unreachable.
General failure.
Request timed out.
Reply from 192.0.2.1: bytes=32 time=8ms TTL=64
Reply from 192.0.2.1: bytes=32 time=10ms TTL=64

Ping statistics for 192.0.2.1:
    Packets: Sent = 9, Received = 6, Lost = 3 (33% loss),
Approximate round trip times in milli-seconds:
    Minimum = 2ms, Maximum = 10ms, Average = 6ms
)"),
            expected);
}

TEST(PingOutput, OtherLanguagesAndBusyBoxAreRead) {
  EXPECT_EQ(
      Played("Ping wird ausgef\u00fchrt f\u00fcr 192.0.2.1 mit 32 Bytes "
             "Daten:\nAntwort von 192.0.2.1: Bytes=32 Zeit<1ms TTL=64\n"
             "Zeit\u00fcberschreitung der Anforderung.\nAntwort von 192.0.2.1: "
             "Bytes=32 Zeit=4ms TTL=64\n\nPing-Statistik f\u00fcr 192.0.2.1:\n"
             "Ca. Zeitangaben in Millisek.:\n    Minimum = 0ms, Maximum = 4ms, "
             "Mittelwert = 2ms\n"),
      "0.25 x 2 3s");
  EXPECT_EQ(Played("64 bytes from 192.0.2.1: seq=0 ttl=64 time=1,5 ms\n64 "
                   "bytes from 192.0.2.1: seq=1 ttl=64 time=3 ms\n64 bytes "
                   "from 192.0.2.1: seq=2 ttl=64 ti"),
            "0.75 1.5 2s");
}

TEST(PingOutput, SequenceNumbersWrapAndStartAgain) {
  EXPECT_EQ(Played(Reply(65534, "2") + Reply(0, "6") + Reply(65535, "4") +
                   Reply(1, "8")),
            "1 2 3 4 4s");
  EXPECT_EQ(
      Played(Reply(7, "2") + Reply(8, "4") + "PING base\n" + Reply(1, "6")),
      "1 2 3 3s");
}

TEST(PingOutput, TheClosingCountShowsAnOutageAtTheEnd) {
  EXPECT_EQ(
      Played(
          Reply(1, "2") + Reply(2, "2") + Reply(3, "2") + Reply(4, "2") +
          "8 packets transmitted, 4 received, 50% packet loss, time 1400ms\n"),
      "1 1 1 1 x x x x 1.6s");
}

TEST(PingOutput, TheIntervalComesFromStampsOrFromItsKey) {
  EXPECT_EQ(
      Played("[1000.002] " + Reply(1, "2") + "[1000.254] " + Reply(2, "4")),
      "1 2 500ms");
  proto::Link link;
  link.set_sample_interval(100'000'000);
  EXPECT_EQ(Played(Reply(1, "2") + Reply(2, "4"), link), "1 2 200ms");
  EXPECT_THAT(Parse(Reply(1, "2"))->notes,
              Contains(HasSubstr("link.sample_interval")));
}

constexpr char kOpens[] = "PING base (192.0.2.1) 56(84) bytes of data.\n";

std::string Replies(int first, int last) {
  std::string text;
  for (int i = first; i <= last; ++i) text += Reply(i, "20");
  return text;
}

std::string Closes(int sent, int received, int interval_ms = 1000) {
  return absl::StrCat("\n--- base ping statistics ---\n", sent,
                      " packets transmitted, ", received, " received, ",
                      100 - 100 * received / sent, "% packet loss, time ",
                      interval_ms * (sent - 1), "ms\n");
}

TEST(PingOutput, IputilsIsReadInAnyLanguage) {
  const std::pair<std::string, std::string> languages[] = {
      {"64 字节，来自 192.0.2.1: icmp_seq=# ttl=64 时间=3.00 毫秒",
       "已发送 8 个包， 已接收 4 个包, 50% 包丢失, 耗时 1400 毫秒"},
      {"64 バイト応答 送信元 192.0.2.1: icmp_seq=# ttl=64 時間=3.00ミリ秒",
       "送信パケット数 8, 受信パケット数 4, パケット損失 50%, 時間 1400ミリ秒"},
      {"64 octets de 192.0.2.1 : icmp_seq=# ttl=64 temps=3,00 ms",
       "8 paquets transmis, 4 reçus, 50 % de pertes, temps 1400 ms"},
      {"64 байт від 192.0.2.1: номер=# ttl=64 час=3.00 мс",
       "передано 8 пакетів, отримано 4, +2 помилок, 50% втрат, час 1400мс"},
      {"192.0.2.1 adresinden 64 bayt: sıra=# ttl=64 zaman=3.00 ms",
       "8 paket iletildi, 4 alındı, %50 paket kaybı, zaman 1400ms"}};
  for (const auto& [reply, totals] : languages) {
    std::string text;
    for (const char* const number : {"1", "2", "3", "4"})
      text += absl::StrReplaceAll(reply, {{"#", number}}) + "\n";
    EXPECT_EQ(Played(text + totals), "1.5 1.5 1.5 1.5 x x x x 1.6s") << reply;
    EXPECT_THAT(Parse(text + totals)->warnings, testing::IsEmpty());
  }
}

TEST(PingOutput, EveryLineOfTheUsualOutputIsUnderstood) {
  ExpectLog(
      Parse("me@base:~$ ping -O base\n" + (kOpens + Replies(1, 4)) +
            Reply(4, "30", " (DUP!)") +
            "no answer yet for icmp_seq=5\nping: sendmsg: Network is "
            "unreachable\n"
            "From 192.0.2.9 icmp_seq=7 Frag needed and DF set (mtu = 900)\n" +
            Reply(8, "20", " (BAD CHECKSUM!)") + "^C" + Closes(8, 4) +
            "rtt min/avg/max/mdev = 20.0/20.0/20.0/0.0 ms, pipe 3\nme@base:~$ "
            "\n"),
      {8, 4, 8, "line 7: duplicates"});
  ExpectLog(
      Parse("PING base (192.0.2.1): 56 data bytes\n"
            "92 bytes from 192.0.2.9: Destination Host Unreachable\n"
            "Vr HL TOS  Len   ID Flg  off TTL Pro  cks      Src      Dst\n"
            " 4  5  00 5400 1c2d   0 0000  3f  01 aa2b 192.0.2.2  192.0.2.1\n\n"
            "Request timeout for icmp_seq 0\n" +
            Replies(4, 7) +
            "8 packets transmitted, 4 packets received, 50.0% packet loss, 1 "
            "packets out of wait time\n"),
      {8, 4, 8});
}

TEST(PingOutput, ATimeInFrontOfEachLineIsPassedOver) {
  for (const char* const time :
       {"10:00:01.250000 ", "Mar 05 10:00:01 ", "[2025-03-05 10:00:01] ",
        "Wed Mar  5 10:00:01 UTC 2025: ", "2025-03-05T10:00:01+01:00 - ",
        "1760000001 "}) {
    SCOPED_TRACE(time);
    ExpectLog(
        Parse(time + absl::StrReplaceAll(kOpens + Replies(1, 4) + Closes(8, 4),
                                         {{"\n", absl::StrCat("\n", time)}})),
        {8, 4, 8});
  }
}

TEST(PingOutput, ColoursAndNoBreakSpacesChangeNothing) {
  ExpectLog(Parse(absl::StrReplaceAll(
                kOpens + Replies(1, 4) + Closes(8, 4),
                {{"\n", "\x1b[0m\n\x1b[1;32m"}, {" ", "\u00a0"}})),
            {8, 4, 8});
}

TEST(PingOutput, ALogThatIsCutShortKeepsTheLossesThatItShows) {
  ExpectLog(Parse(kOpens + Replies(5, 8)), {8, 4, 8, "without its totals"});
  ExpectLog(Parse("PING base (192.0.2.1): 56 data bytes\n" + Replies(4, 7)),
            {8, 4, 8});
  ExpectLog(Parse(Replies(1, 4) +
                  Repeated("ping: sendmsg: No buffer space available\n", 4)),
            {8, 4, 8});
  ExpectLog(Parse(Replies(1, 4) +
                  "64 bytes from 192.0.2.1: icmp_seq=5 ttl=64 time=2"),
            {4, 0, 4, "", "line 5: not understood"});
}

TEST(PingOutput, CountsThatDifferFromTheTotalsDrawAWarning) {
  ExpectLog(Parse(Replies(93, 96) + Closes(100, 90)),
            {8, 4, 8, "",
             "100 sent and 90 received, but the lines above show 4 and 4"});
  ExpectLog(Parse(kOpens + Replies(1, 8) + Closes(8, 6)),
            {8, 0, 8, "", "8 sent and 6 received"});
  EXPECT_THAT(Complaint(Parse(kOpens + Closes(8, 6))),
              HasSubstr("no replies, and so no delays; line 4: the totals"));
}

TEST(PingOutput, SeveralRunsAreJoinedAndNoneIsDropped) {
  const std::string run = kOpens + Replies(1, 4) + Closes(4, 4);
  ExpectLog(Parse(run + kOpens + Closes(4, 0, 250)), {8, 4, 5});
  ExpectLog(Parse(run + kOpens + run),
            {8, 0, 8, "", "line 9: a run of ping has neither"});
  ExpectLog(Parse(run + Repeated("ping: connect: Network is unreachable\n", 4)),
            {8, 4, 8, "", "could not start"});
  ExpectLog(Parse(Replies(1, 8) + Reply(1, "20") + Replies(7, 8)),
            {16, 5, 16, "", "line 9: the numbers start again"});
}

TEST(PingOutput, TheTotalsCountOnPastAWrap) {
  std::string text = kOpens;
  for (int i = 1; i <= 66'000; ++i) text += Reply(i % 65'536, "20");
  ExpectLog(Parse(text + Closes(66'100, 66'000, 10)), {66'100, 100, 661});
}

TEST(PingOutput, AStepOfTheClockInAnOutageMayBeAStall) {
  std::string text;
  for (int i = 1; i <= 40; ++i) {
    if (i <= 20 || i > 25)
      absl::StrAppend(&text, "[", 1000 + i + (i > 20 ? 60 : 0), ".5] ",
                      Reply(i, "20"));
  }
  ExpectLog(Parse(text),
            {40, 5, 40, "", "line 21: the clock steps forward by 60 s"});
  proto::Link link;
  link.set_sample_interval(1'000'000'000);
  ExpectLog(Parse(text, link), {40, 5, 40});
}

TEST(PingOutput, ALoopOfSingleProbesIsTimedByItsStamps) {
  std::string text;
  for (int i = 0; i < 8; ++i)
    absl::StrAppend(
        &text, kOpens,
        i < 4 ? absl::StrCat("[", 1000 + 2 * i, ".0] ", Reply(1, "20")) : "",
        Closes(1, i < 4));
  ExpectLog(Parse(text), {8, 4, 16});
}

std::string FpingReplies(int first, int last) {
  std::string text;
  for (int i = first; i <= last; ++i)
    absl::StrAppend(&text, "base : [", i,
                    "], 84 bytes, 20.0 ms (20.0 avg, 0% loss)\n");
  return text;
}

TEST(FpingOutput, EachFormGivesTheSameLosses) {
  const std::string list = "base : 20.0 20.0 20.0 20.0 - - - -\n";
  for (const std::string& text :
       {list, FpingReplies(0, 3) + "\n" + list,
        FpingReplies(0, 3) +
            "base : duplicate for [1], 84 bytes, 31.0 ms\nICMP Host "
            "Unreachable from 192.0.2.9 for ICMP Echo sent to base\n\nbase : "
            "xmt/rcv/%loss = 8/4/50%, min/avg/max = 20.0/20.0/20.0\n"}) {
    EXPECT_EQ(Played(text), "10 10 10 10 x x x x 8s");
    EXPECT_THAT(Parse(text)->warnings, testing::IsEmpty());
  }
  ExpectLog(Parse(Repeated(FpingReplies(0, 0), 4) +
                  Repeated("base : [0], timed out (NaN avg, 100% loss)\n", 4)),
            {8, 4, 8, "", "start again"});
}

TEST(FpingOutput, SeveralHostsAreNotMixed) {
  EXPECT_THAT(Complaint(Parse(FpingReplies(0, 0) +
                              "far  : [0], timed out (NaN avg, 100% loss)\n")),
              HasSubstr("log:2: the log has both \"base\" and \"far\""));
}

}  // namespace
}  // namespace pacswarm::link_test
