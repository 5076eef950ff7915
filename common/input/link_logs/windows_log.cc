#include "common/input/link_logs/windows_log.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/trajectories/cells/numbers.h"

namespace pacswarm {
namespace {

// "HOST: bytes=32 time=20ms TTL=64", of which IPv6 has only the time.
std::optional<double> WindowsReply(const PingLine& line) {
  const std::vector<PingField>& fields = line.fields;
  if (fields.empty() || line.SaysNothing()) return std::nullopt;
  const PingField& last = fields.back();
  if (fields.size() > 1 && absl::EqualsIgnoreCase(last.label, "ttl"))
    return fields.end()[-2].Seconds();
  const bool has_unit = last.unit == "ms" || !absl::StartsWith(last.rest, " ");
  if (fields.size() > 2 || !has_unit || !absl::StrContains(line.body, ':'))
    return std::nullopt;
  return last.Seconds();
}

// "Sent = 9, Received = 6, Lost = 3". The three delays below them differ in
// that they have a unit.
std::optional<PingTotals> WindowsTotals(const PingLine& line) {
  const std::vector<PingField>& fields = line.fields;
  if (fields.size() != 3 || !fields[2].unit.empty() ||
      fields[0].number != fields[1].number + fields[2].number) {
    return std::nullopt;
  }
  const auto sent = AsCount(fields[0].number);
  const auto received = AsCount(fields[1].number);
  if (!sent || !received) return std::nullopt;
  return PingTotals{.sent = *sent, .received = *received};
}

bool IsHeading(absl::string_view body) {
  return absl::EndsWith(body, ":") || absl::EndsWith(body, "\uff1a");
}

// Of the headings, only the opening one has a number of its own: the size.
bool IsWindowsOpening(absl::string_view body) {
  if (!IsHeading(body)) return false;
  for (const absl::string_view word : absl::StrSplit(body, ' ')) {
    const size_t digits = LeadingDigits(word);
    if (digits > 0 &&
        (digits == word.size() || !absl::ascii_isascii(word[digits]))) {
      return true;
    }
  }
  return false;
}

// The rest of the statistics, and the name of the key that asked for them.
bool IsWindowsRemark(const PingLine& line) {
  const absl::string_view body = line.body;
  const bool delays = line.fields.size() == 3 && line.fields[0].spaced &&
                      !line.fields[2].unit.empty();
  const bool percentage = body[0] == '(' && absl::StrContains(body, '%');
  const bool key = !absl::StrContains(body, ' ') &&
                   (absl::EndsWith(body, "-C") || absl::EndsWith(body, "+C") ||
                    absl::EndsWith(body, "-Break"));
  return delays || percentage || key || IsHeading(body);
}

// Every message of a failure is a sentence.
bool IsSentence(const PingLine& line) {
  // The ideographic full stop, and what Latin-1 makes of it in GBK, Big5 and
  // Shift JIS.
  constexpr absl::string_view kFullStops[] = {"\u3002", "\u00a1\u00a3",
                                              "\u00a1C", "\u0081B"};
  const absl::string_view body = line.body;
  if (!line.fields.empty() || body.size() < 2) return false;
  if (body.back() == '.') return !absl::ascii_isdigit(body[body.size() - 2]);
  return std::ranges::any_of(kFullStops, [body](absl::string_view stop) {
    return absl::EndsWith(body, stop);
  });
}

}  // namespace

bool WindowsLog::Recognises(const PingLine& line) {
  return WindowsReply(line) || WindowsTotals(line) ||
         absl::StartsWith(line.body, "Pinging ") ||
         absl::StartsWith(line.body, "Reply from ") ||
         line.body == "Request timed out.";
}

absl::Status WindowsLog::Add(const PingLine& line) {
  if (line.SaysNothing()) return absl::OkStatus();
  if (const auto totals = WindowsTotals(line))
    return AddTotals(*totals, line.number);
  if (const std::optional<double> seconds = WindowsReply(line)) {
    entries_.push_back({line.number, line.body, FromSeconds(*seconds), true});
  } else if (IsWindowsOpening(line.body)) {
    // Sentences between two runs may be anything.
    if (!opened_ && std::ranges::none_of(entries_, [](const Entry& entry) {
          return entry.delay.has_value();
        })) {
      for (Entry& entry : entries_) entry.certain = false;
    }
    TakeEntries(false);
    opened_ = true;
    so_far_ = {};
  } else if (!IsWindowsRemark(line)) {
    entries_.push_back({line.number, line.body, {}, IsSentence(line)});
  }
  if (std::ssize(log_.probes) + std::ssize(entries_) > kMaxProbes)
    return BadInput(kTooManyProbes);
  return absl::OkStatus();
}

// Windows counts a router's "unreachable" as received, so it may have received
// more than there are replies.
absl::Status WindowsLog::AddTotals(const PingTotals& totals, int64_t line) {
  PingTotals added = totals;
  if (totals.sent > so_far_.sent) {
    added.sent -= so_far_.sent;
    added.received -= so_far_.received;
  }
  so_far_ = totals;
  const int64_t start = std::ssize(log_.probes);
  const int64_t replies = std::ranges::count_if(
      entries_, [](const Entry& entry) { return entry.delay.has_value(); });
  TakeEntries(std::ssize(entries_) == added.sent && replies == added.received);
  const int64_t probes = std::ssize(log_.probes) - start;
  if (probes == added.sent && replies <= added.received)
    return absl::OkStatus();
  log_.warnings.Add(kTotalsDiffer, line, added.Against(probes, replies));
  const int64_t unlisted =
      std::max<int64_t>(0, added.sent - added.received - (probes - replies));
  if (start + probes + unlisted > kMaxProbes) return BadInput(kTooManyProbes);
  log_.probes.resize(start + probes + unlisted);
  return absl::OkStatus();
}

void WindowsLog::TakeEntries(bool confirmed) {
  for (const Entry& entry : entries_) {
    if (!entry.certain && !confirmed) {
      log_.warnings.Add(kNotUnderstood, entry.line, Quoted(entry.text));
      continue;
    }
    if (!entry.delay && !log_.probes.empty() && !log_.probes.back().delay) {
      log_.notes.Add(
          "Windows waits up to 4 s more for a lost probe than for a reply, so "
          "outages are played shorter than they were, unless ping ran with -w "
          "1000",
          entry.line);
    }
    log_.probes.push_back({std::nullopt, entry.delay});
  }
  entries_.clear();
  opened_ = false;
}

absl::StatusOr<ProbeLog> WindowsLog::Finish() {
  if (std::ranges::any_of(entries_, [](const Entry& entry) {
        return entry.delay.has_value();
      })) {
    log_.notes.Add(
        "the run ends without its totals, so it cannot be told whether lines "
        "are missing",
        entries_.back().line);
  }
  TakeEntries(false);
  return std::move(log_);
}

}  // namespace pacswarm
