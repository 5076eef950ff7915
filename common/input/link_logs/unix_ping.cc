// UnixPingEvent of ping_event.h. Only iputils is translated, so the words that
// are looked for here are those of the others, or ones that it leaves alone.
#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "common/base/words.h"
#include "common/input/link_logs/ping_event.h"
#include "common/input/trajectories/cells/numbers.h"

namespace pacswarm {
namespace {

constexpr char kDigits[] = "0123456789";

bool NamesSequence(const PingField& field) {
  const std::string label = absl::AsciiStrToLower(field.label);
  return label.ends_with("seq") || absl::StrContains(label, "icmp");
}

bool StartsWithSize(absl::string_view body) {
  const size_t digits = LeadingDigits(body);
  return digits > 0 && body.substr(digits, 1) == " ";
}

// A reply has its number, mostly its hops, and last its delay with a unit.
PingEvent ProbeEvent(const PingLine& line) {
  const std::vector<PingField>& fields = line.fields;
  const auto named = std::ranges::find_if(fields, NamesSequence);
  const bool is_named = named != fields.end();
  const PingField& sequence = is_named ? *named : fields[0];
  const std::optional<int64_t> number = AsCount(sequence.number);
  if (!number || sequence.spaced || (!is_named && fields.size() < 3)) return {};
  const PingField& last = fields.back();
  const bool timed =
      &last != &sequence && !IsAmong(last.label, "ttl hlim ident");
  const auto seconds = timed ? last.Seconds() : std::nullopt;
  if (!seconds) {
    // One that starts as a reply does was cut short, or too small to be timed.
    if (!is_named || StartsWithSize(line.body)) return {};
    return {.kind = PingEvent::kSilence, .number = *number};
  }
  if (absl::StrContains(last.rest, "CHECKSUM"))
    return {.kind = PingEvent::kSilence, .number = *number};
  return {.kind = PingEvent::kReply,
          .number = *number,
          .seconds = *seconds,
          .duplicate = absl::StrContains(last.rest, '(')};
}

// As in "56(84)", which iputils prints for the payload and the packet.
bool HasBothSizes(absl::string_view body) {
  const size_t open = body.rfind('(');
  if (open == body.npos || open == 0 || !absl::ascii_isdigit(body[open - 1]))
    return false;
  const size_t digits = LeadingDigits(body.substr(open + 1));
  return digits > 0 && body.substr(open + 1 + digits, 1) == ")";
}

std::optional<PingEvent> OpeningEvent(absl::string_view body) {
  if (HasBothSizes(body)) return {{.kind = PingEvent::kOpening, .number = 1}};
  const bool bsd6 = absl::StartsWith(body, "PING6(");
  if (!bsd6 && !absl::StartsWith(body, "PING ")) return std::nullopt;
  return {{.kind = PingEvent::kOpening,
           .number = bsd6 || absl::StrContains(body, "): ") ? 0 : 1}};
}

std::optional<double> TakeNextNumber(absl::string_view& text) {
  text.remove_prefix(std::min(text.find_first_of(kDigits), text.size()));
  return TakeNumber(text);
}

// Two counts and a percentage. iputils ends the line with the milliseconds.
std::optional<PingTotals> UnixTotals(absl::string_view body) {
  const auto sent = AsCount(TakeNextNumber(body));
  if (body.find_first_of("/.:") == 0) return std::nullopt;
  const auto received = AsCount(TakeNextNumber(body));
  const size_t percent = body.find('%');
  if (!sent || !received || *received > *sent || percent == body.npos ||
      body.find_first_of(kDigits) > percent + 1) {
    return std::nullopt;
  }
  PingTotals totals{.sent = *sent, .received = *received};
  body.remove_prefix(percent + 1);
  TakeNumber(body);  // Turkish puts the sign first.
  const std::optional<double> ms = TakeNextNumber(body);
  if (ms && !absl::StrContains(Trim(body), ' ')) totals.seconds = *ms / 1e3;
  return totals;
}

bool IsUnixRemark(const PingLine& line) {
  // The least, mean and greatest delay.
  if (!line.fields.empty() && absl::StartsWith(line.fields[0].rest, "/"))
    return true;
  // After an error, BSD dumps the header of the packet.
  return std::ranges::any_of(
      std::array{"--- ", "pipe ", "Vr HL TOS ", "4  5  "},
      [&](const char* start) { return absl::StartsWith(line.body, start); });
}

// As in "92 bytes from 192.0.2.9: Destination Host Unreachable".
bool IsRoutersError(absl::string_view body) {
  const size_t colon = body.rfind(": ");
  return StartsWithSize(body) && absl::StrContains(body, " bytes from ") &&
         colon != body.npos && absl::ascii_isupper(body[colon + 2]);
}

}  // namespace

PingEvent UnixPingEvent(const PingLine& line) {
  absl::string_view body = line.body;
  if (line.SaysNothing() || IsUnixRemark(line)) return {PingEvent::kRemark};
  if (const auto opening = OpeningEvent(body)) return *opening;
  if (!line.fields.empty()) return ProbeEvent(line);
  if (absl::ConsumePrefix(&body, "Request timeout for icmp_seq ")) {
    const std::optional<int64_t> number = AsCount(TakeNumber(body));
    if (!number) return {};
    return {.kind = PingEvent::kSilence, .number = *number};
  }
  if (const auto totals = UnixTotals(body))
    return {.kind = PingEvent::kTotals, .totals = *totals};
  if (!absl::ConsumePrefix(&body, "ping: "))
    absl::ConsumePrefix(&body, "ping6: ");
  if (absl::StartsWith(body, "connect: ")) return {PingEvent::kFailedRun};
  if (absl::StartsWith(body, "sendto: ") ||
      absl::StartsWith(body, "sendmsg: ") || IsRoutersError(body)) {
    return {PingEvent::kSendError};
  }
  return {};
}

}  // namespace pacswarm
