// FpingEvent of ping_event.h. fping is not translated.
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "common/base/words.h"
#include "common/input/link_logs/ping_event.h"
#include "common/input/link_logs/probes.h"

namespace pacswarm {
namespace {

std::optional<double> TakeRoundTrip(absl::string_view& text) {
  const std::optional<double> ms = TakeNumber(text);
  if (!ms || *ms / 1e3 > kMaxDelaySeconds) return std::nullopt;
  return *ms / 1e3;
}

// "[3], 64 bytes, 20.0 ms (...)" or "[3], timed out (...)".
PingEvent FpingProbe(absl::string_view text) {
  const bool duplicate = absl::ConsumePrefix(&text, "duplicate for ");
  if (!absl::ConsumePrefix(&text, "[")) return {};
  const std::optional<int64_t> number = AsCount(TakeNumber(text));
  if (!number || !absl::ConsumePrefix(&text, "], ")) return {};
  if (absl::StartsWith(text, "timed out"))
    return {.kind = PingEvent::kTimeout, .number = *number};
  if (!TakeNumber(text) || !absl::ConsumePrefix(&text, " bytes, ")) return {};
  const std::optional<double> seconds = TakeRoundTrip(text);
  if (!seconds || !absl::StartsWith(text, " ms")) return {};
  return {.kind = PingEvent::kReply,
          .number = *number,
          .seconds = *seconds,
          .duplicate = duplicate};
}

// "xmt/rcv/%loss = 20/10/50%", which -c and -l end with.
PingEvent FpingTotals(const PingLine& line) {
  if (line.fields.empty()) return {};
  absl::string_view rest = line.fields[0].rest;
  const auto sent = AsCount(line.fields[0].number);
  if (!sent || !absl::ConsumePrefix(&rest, "/")) return {};
  const auto received = AsCount(TakeNumber(rest));
  if (!received || !absl::StartsWith(rest, "/")) return {};
  return {.kind = PingEvent::kTotals, .totals = {*sent, *received}};
}

// "20.0 - 20.1", which -C ends with.
PingEvent FpingList(absl::string_view text) {
  PingEvent event{PingEvent::kTotals};
  for (absl::string_view word : absl::StrSplit(text, ' ', absl::SkipEmpty())) {
    const std::optional<double> seconds = TakeRoundTrip(word);
    if (seconds ? !word.empty() : word != "-") return {};
    event.totals.received += seconds.has_value();
    event.listed.push_back(seconds);
    if (++event.totals.sent > kMaxProbes) break;
  }
  return event;
}

}  // namespace

PingEvent FpingEvent(const PingLine& line) {
  // Its report of a router's error comes on top of the probe's own line.
  if (line.SaysNothing() ||
      absl::StrContains(line.body, " for ICMP Echo sent to ")) {
    return {PingEvent::kRemark};
  }
  const size_t colon = line.body.find(" : ");
  if (colon == absl::string_view::npos) return {};
  const absl::string_view text = line.body.substr(colon + 3);
  PingEvent event = absl::StartsWith(text, "xmt/rcv/") ? FpingTotals(line)
                    : absl::StrContains(text, '[')     ? FpingProbe(text)
                                                       : FpingList(text);
  if (event.kind != PingEvent::kUnknown)
    event.host = Trim(line.body.substr(0, colon));
  return event;
}

}  // namespace pacswarm
