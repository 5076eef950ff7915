#include <iconv.h>

#include "tests/common/input/link_logs/play.h"
#include "tests/support/temp_dir.h"

namespace pacswarm::link_test {
namespace {

constexpr char kPinging[] = "\nPinging 192.0.2.1 with 32 bytes of data:\n";
constexpr char kAnswer[] = "Reply from 192.0.2.1: bytes=32 time=20ms TTL=64\n";
constexpr char kTimedOut[] = "Request timed out.\n";

std::string Statistics(int sent, int received) {
  return absl::StrCat(
      "\nPing statistics for 192.0.2.1:\n    Packets: Sent = ", sent,
      ", Received = ", received, ", Lost = ", sent - received, " (",
      100 - 100 * received / sent,
      "% loss),\nApproximate round trip times in milli-seconds:\n    Minimum = "
      "20ms, Maximum = 20ms, Average = 20ms\n");
}

std::string Encoded(std::string text, const char* encoding) {
  iconv_t converter = iconv_open(encoding, "UTF-8");
  std::string bytes(4 * text.size(), 0);
  char* from = text.data();
  char* to = bytes.data();
  size_t left = text.size();
  size_t room = bytes.size();
  EXPECT_EQ(iconv(converter, &from, &left, &to, &room), 0);
  iconv_close(converter);
  bytes.resize(bytes.size() - room);
  return bytes;
}

TEST(WindowsPing, IsReadInAnyLanguageAndCodePage) {
  struct Language {
    const char* code_page;
    std::string opening, reply, failure, statistics;
  };
  const Language languages[] = {
      {"CP850",
       "Envoi d'une requête 'Ping'  192.0.2.1 avec 32 octets de "
       "données\u00a0:\n",
       "Réponse de 192.0.2.1\u00a0: octets=32 temps=20 ms TTL=64\n",
       "Délai d'attente de la demande dépassé.\n",
       "\nStatistiques Ping pour 192.0.2.1:\n    Paquets\u00a0: envoyés = 8, "
       "reçus = 4, perdus = 4 (perte 50%),\nDurée approximative des boucles en "
       "millisecondes :\n    Minimum = 20ms, Maximum = 20ms, Moyenne = "
       "20ms\nCtrl+C\n^C"},
      {"CP866", "Обмен пакетами с 192.0.2.1 по с 32 байтами данных:\n",
       "Ответ от 192.0.2.1: число байт=32 время=20мс TTL=64\n",
       "Превышен интервал ожидания для запроса.\n",
       "\nСтатистика Ping для 192.0.2.1:\n    Пакетов: отправлено = 8, "
       "получено = 4, потеряно = 4\n    (50% потерь)\nПриблизительное время "
       "приема-передачи в мс:\n    Минимальное = 20мсек, Максимальное = 20 "
       "мсек, Среднее = 20 мсек\n"},
      {"CP932", "192.0.2.1 に ping を送信しています 32 バイトのデータ:\n",
       "192.0.2.1 からの応答: バイト数 =32 時間 =20ms TTL=64\n",
       "要求がタイムアウトしました。\n",
       "\n192.0.2.1 の ping 統計:\n    パケット数: 送信 = 8、受信 = 4、損失 = "
       "4 (50% の損失)、\nラウンド トリップの概算時間 (ミリ秒):\n    最小 = "
       "20ms、最大 = 20ms、平均 = 20ms\n"},
      {"CP949", "Ping 192.0.2.1 32바이트 데이터 사용:\n",
       "192.0.2.1의 응답: 바이트=32 시간=20ms TTL=64\n",
       "요청 시간이 만료되었습니다.\n",
       "\n192.0.2.1에 대한 Ping 통계:\n    패킷: 보냄 = 8, 받음 = 4, 손실 = 4 "
       "(50% 손실),\n"},
      {"CP950", "Ping 192.0.2.1 (使用 32 位元組的資料):\n",
       "回覆自 192.0.2.1: 位元組=32 時間=20ms TTL=64\n", "要求等候逾時。\n",
       "\n192.0.2.1 的 Ping 統計資料:\n    封包: 已傳送 = 8，已收到 = 4, "
       "已遺失 = 4 (50% 遺失)，\n"}};
  const TempDir folder;
  for (const Language& words : languages) {
    const std::string probes = "\n" + words.opening + Repeated(words.reply, 4) +
                               Repeated(words.failure, 4);
    for (const char* const encoding : {words.code_page, "UTF-8", "UTF-16"}) {
      for (const std::string& text : {probes, probes + words.statistics}) {
        SCOPED_TRACE(text + encoding);
        proto::Link link;
        link.set_samples(folder.Write("log", Encoded(text, encoding)));
        const absl::StatusOr<LinkLog> log = ReadLinkLog(link);
        ExpectLog(log, {8, 4, 8, "one way is 10 ms"});
      }
    }
  }
}

TEST(WindowsPing, ARoutersReplyIsALossThoughWindowsCountsItAsReceived) {
  ExpectLog(
      Parse(
          kPinging + Repeated(kAnswer, 4) +
          Repeated("Reply from 192.0.2.9: Destination host unreachable.\n", 4) +
          Statistics(8, 8)),
      {8, 4, 8});
}

TEST(WindowsPing, LoopsAndInterimTotalsAddUp) {
  ExpectLog(
      Parse(Repeated(absl::StrCat(kPinging, kAnswer, Statistics(1, 1)), 4) +
            Repeated(absl::StrCat(kPinging, kTimedOut, Statistics(1, 0)), 4)),
      {8, 4, 8});
  ExpectLog(Parse(kPinging + Repeated(kAnswer, 4) + Statistics(4, 4) +
                  "Control-Break\n" + Repeated(kTimedOut, 4) +
                  Statistics(8, 4) + "Control-C\n^C\nC:\\>"),
            {8, 4, 8});
}

TEST(WindowsPing, TheTotalsSettleWhatTheLinesLeaveOpen) {
  const std::string answers = kPinging + Repeated(kAnswer, 4);
  const std::string odd =
      Repeated("PING: transmit failed, error code 1231\n", 4);
  ExpectLog(Parse(answers + odd + Statistics(8, 4)), {8, 4, 8});
  ExpectLog(Parse(answers + odd),
            {4, 0, 4, "", "lines 7, 8, 9 and 10: not understood"});
  ExpectLog(
      Parse(answers + Statistics(8, 4)),
      {8, 4, 8, "", "8 sent and 4 received, but the lines above show 4 and 4"});
  ExpectLog(Parse("All rights reserved.\n" + answers + Statistics(4, 4)),
            {4, 0, 4, "", "line 1: not understood"});
}

}  // namespace
}  // namespace pacswarm::link_test
