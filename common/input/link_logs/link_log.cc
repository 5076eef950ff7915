#include "common/input/link_logs/link_log.h"

#include <algorithm>
#include <cmath>

#include "common/base/figures.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/link_logs/ping_output.h"
#include "common/input/link_logs/probe_columns.h"
#include "common/input/link_logs/probe_table.h"
#include "common/input/text/terminal_text.h"
#include "common/input/trajectories/cells/numbers.h"

namespace pacswarm {
namespace {

constexpr size_t kMaxLogMebibytes = 256;

int64_t CountLost(const std::vector<Probe>& probes) {
  return std::ranges::count_if(probes,
                               [](const Probe& probe) { return !probe.delay; });
}

// The starts and lengths of the runs of lost probes.
std::vector<std::pair<size_t, size_t>> LostRuns(
    const std::vector<Probe>& probes) {
  std::vector<std::pair<size_t, size_t>> runs;
  for (size_t i = 0; i < probes.size(); ++i) {
    if (probes[i].delay) continue;
    if (i == 0 || probes[i - 1].delay) runs.emplace_back(i, 0);
    ++runs.back().second;
  }
  return runs;
}

// A round trip has two chances of being lost, so a share p of them stands for
// 1 - sqrt(1 - p) one way. An outage silences both ways at once, and stays
// whole. It is a run of three or more that scattered losses would make in fewer
// than one log in ten. Returns what was done, in words.
std::string MakeOneWay(std::vector<Probe>& probes) {
  const auto runs = LostRuns(probes);
  const double answered = probes.size() - CountLost(probes);
  const double chance = std::min(runs.size() / answered, 0.9);
  size_t shortest_outage = 3;
  while (runs.size() * Pow(chance, shortest_outage - 1) >= 0.1)
    ++shortest_outage;
  double scattered = 0;
  int outages = 0;
  for (const auto& [start, length] : runs) {
    if (length < shortest_outage) {
      scattered += length;
    } else {
      ++outages;
    }
  }
  const double share = scattered / (scattered + answered);
  const double one_way_share = 1 - std::sqrt(1 - share);
  for (Probe& probe : probes) {
    if (probe.delay) *probe.delay /= 2;
  }
  // The losses that are kept are spread evenly. The others take the delay of
  // the nearest reply before them.
  double owed = 0.5;
  for (const auto& [start, length] : runs) {
    if (length >= shortest_outage) continue;
    const std::optional<Duration> delay =
        probes[start > 0 ? start - 1 : length].delay;
    for (size_t i = start; i < start + length; ++i) {
      owed += one_way_share / share;
      if (owed >= 1) {
        owed -= 1;
      } else {
        probes[i].delay = delay;
      }
    }
  }
  return absl::StrCat(
      "round trips became one way: each delay is halved, scattered losses are "
      "thinned from ",
      Percent(share), " to ", Percent(one_way_share), ", and ",
      Counted(outages, "outage"), outages == 1 ? " is" : " are", " kept whole");
}

// Each probe holds until the next was sent.
absl::StatusOr<LinkSamples> PlaceInTime(const TextFile& file,
                                        const ProbeLog& log,
                                        Duration interval) {
  const std::vector<Probe>& probes = log.probes;
  const double span = probes[0].time
                          ? ToSeconds(*probes.back().time - *probes[0].time)
                          : ToSeconds(interval) * (probes.size() - 1);
  if (span > kMaxLogSeconds)
    return BadInput(file.name, ": lasts over three years");
  if (span > 0) interval = FromSeconds(span / (probes.size() - 1));
  LinkSamples placed;
  double sum = 0;
  for (size_t i = 0; i < probes.size(); ++i) {
    const Duration start = i > 0 ? placed.samples.back().end : Duration(0);
    const Duration end =
        probes[0].time && i + 1 < probes.size()
            ? *probes[i + 1].time - *probes[0].time
            : start + std::max(log.last_length.value_or(interval), Duration(1));
    if (end > kForever) return BadInput(file.name, ": lasts over 1e9 s");
    placed.samples.push_back({end, probes[i].delay});
    sum += ToSeconds(probes[i].delay.value_or(Duration(0)));
  }
  placed.mean_delay = FromSeconds(sum / (probes.size() - CountLost(probes)));
  return placed;
}

// A sentence with the word "ping" can pass for a header, but has no numbers
// below it.
bool HoldsNumbers(const Table& table) {
  const auto count = std::ranges::count_if(table.sample, [](const Cells& row) {
    return std::ranges::any_of(row, [](const std::string& cell) {
      return RoughNumber(cell).has_value();
    });
  });
  return 2 * count > std::ssize(table.sample);
}

absl::StatusOr<ProbeLog> ReadProbes(const TextFile& file) {
  if (Trim(file.text).empty()) return ProbeLog();
  const PingSigns ping = FindPingSigns(file);
  if (!ping.certain) {
    const std::optional<Table> table = FindProbeTable(file.text);
    if (table && (ping.program == PingProgram::kNone || HoldsNumbers(*table)))
      return ReadProbeTable(file.name, *table);
  }
  if (ping.program != PingProgram::kNone)
    return ReadPingOutput(file, ping.program);
  return BadInput(file.name,
                  ":1: this is not the output of ping or fping, and no table "
                  "with a column such as delay_ms (one way) or rtt_ms (round "
                  "trips)");
}

absl::Status RefuseWithoutReplies(const TextFile& file, const ProbeLog& log) {
  const std::vector<std::string> warnings = log.warnings.Texts();
  return BadInput(file.name,
                  log.probes.empty() ? ": is empty, or has no replies"
                                     : ": has no replies, and so no delays",
                  warnings.empty() ? "" : "; " + warnings[0]);
}

void AddAbout(const TextFile& file, const std::vector<std::string>& phrases,
              std::vector<std::string>& messages) {
  for (const std::string& phrase : phrases)
    messages.push_back(file.name + ": " + phrase);
}

}  // namespace

absl::StatusOr<LinkLog> ReadLinkLog(const proto::Link& link) {
  ASSIGN_OR_RETURN(TextFile file,
                   ReadTextInAnyCodePage(link.samples(), kMaxLogMebibytes));
  return ParseLinkLog(std::move(file), link);
}

absl::StatusOr<LinkLog> ParseLinkLog(TextFile file, const proto::Link& link) {
  MakeTerminalTextPlain(file.text);
  ASSIGN_OR_RETURN(ProbeLog log, ReadProbes(file));
  const int64_t count = log.probes.size();
  const int64_t lost = CountLost(log.probes);
  if (count == lost) return RefuseWithoutReplies(file, log);
  std::vector<std::string> notes = log.notes.Texts();
  if (link.has_sample_interval()) {
    log.interval = Duration(link.sample_interval());
    log.last_length.reset();
    log.time_warnings = {};
    for (Probe& probe : log.probes) probe.time.reset();
  } else if (!log.interval && !log.probes[0].time) {
    notes.emplace_back(
        "it gives no times, so its probes are taken to be 1s apart; "
        "link.sample_interval changes that");
  }
  notes.push_back(
      log.round_trips
          ? MakeOneWay(log.probes)
          : "its delays and losses are one way, and are played as they are");
  LinkLog read{.samples = {}, .notes = file.notes, .warnings = {}};
  ASSIGN_OR_RETURN(
      read.samples,
      PlaceInTime(file, log, log.interval.value_or(std::chrono::seconds(1))));
  read.notes.push_back(absl::StrCat(
      file.name, ": read as ", log.form, ", with ", Counted(count, "probe"),
      " over ", TimeFigure(ToSeconds(read.samples.samples.back().end)),
      ", of which ", lost, lost == 1 ? " was" : " were",
      " lost; the mean delay one way is ",
      TimeFigure(ToSeconds(read.samples.mean_delay))));
  AddAbout(file, notes, read.notes);
  AddAbout(file, log.warnings.Texts(), read.warnings);
  AddAbout(file, log.time_warnings.Texts(), read.warnings);
  return read;
}

std::string LinkSamplesToCsv(const LinkSamples& samples) {
  std::string text = "time_ns,duration_ns,delay_ns\n";
  Duration start{0};
  for (const auto& [end, delay] : samples.samples) {
    absl::StrAppend(&text, start.count(), ",", (end - start).count(), ",",
                    delay ? absl::StrCat(delay->count()) : "lost", "\n");
    start = end;
  }
  return text;
}

}  // namespace pacswarm
