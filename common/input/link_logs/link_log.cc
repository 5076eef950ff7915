#include "common/input/link_logs/link_log.h"

#include <algorithm>
#include <cmath>

#include "common/base/figures.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/link_logs/probes.h"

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
  const long double span = probes[0].time
                               ? *probes.back().time - *probes[0].time
                               : ToSeconds(interval) * (probes.size() - 1);
  if (span > 1e8)
    return BadInput(file.name,
                    ": lasts over three years; if its times are not seconds, "
                    "say so in the header, as in time_ms");
  if (span > 0) interval = FromSeconds(span / (probes.size() - 1));
  LinkSamples placed;
  double sum = 0;
  for (size_t i = 0; i < probes.size(); ++i) {
    const Duration start = i > 0 ? placed.samples.back().end : Duration(0);
    const Duration end =
        probes[0].time && i + 1 < probes.size()
            ? Duration(std::llround(RoundWide(
                  RoundWide(*probes[i + 1].time - *probes[0].time) * 1e9L)))
            : start + std::max(log.last_length.value_or(interval), Duration(1));
    if (end > kForever) return BadInput(file.name, ": lasts over 1e9 s");
    placed.samples.push_back({end, probes[i].delay});
    sum += ToSeconds(probes[i].delay.value_or(Duration(0)));
  }
  placed.mean_delay = FromSeconds(sum / (probes.size() - CountLost(probes)));
  return placed;
}

}  // namespace

absl::StatusOr<LinkLog> ReadLinkLog(const proto::Link& link) {
  ASSIGN_OR_RETURN(const TextFile file,
                   ReadTextFile(link.samples(), kMaxLogMebibytes));
  return ParseLinkLog(file, link);
}

absl::StatusOr<LinkLog> ParseLinkLog(const TextFile& file,
                                     const proto::Link& link) {
  ASSIGN_OR_RETURN(ProbeLog log, IsPingOutput(file) ? ReadPingOutput(file)
                                                    : ReadProbeTable(file));
  const int64_t count = log.probes.size();
  const int64_t lost = CountLost(log.probes);
  if (count > kMaxProbes)
    return BadInput(file.name, ": has over ", kMaxProbes, " probes");
  if (count == lost)
    return BadInput(file.name, count == 0
                                   ? ": is empty, or has no replies"
                                   : ": has no replies, and so no delays");
  if (link.has_sample_interval()) {
    log.interval = Duration(link.sample_interval());
    log.last_length.reset();
    for (Probe& probe : log.probes) probe.time.reset();
  } else if (!log.interval && !log.probes[0].time) {
    log.notes.emplace_back(
        "it gives no times, so its probes are taken to be 1s apart; "
        "link.sample_interval changes that");
  }
  log.notes.push_back(
      log.round_trips
          ? MakeOneWay(log.probes)
          : "its delays and losses are one way, and are played as they are");
  LinkLog read{.samples = {}, .notes = file.notes};
  ASSIGN_OR_RETURN(
      read.samples,
      PlaceInTime(file, log, log.interval.value_or(std::chrono::seconds(1))));
  read.notes.push_back(absl::StrCat(
      file.name, ": read as ", log.form, ", with ", Counted(count, "probe"),
      " over ", TimeFigure(ToSeconds(read.samples.samples.back().end)),
      ", of which ", lost, lost == 1 ? " was" : " were",
      " lost; the mean delay one way is ",
      TimeFigure(ToSeconds(read.samples.mean_delay))));
  for (const std::string& note : log.notes)
    read.notes.push_back(file.name + ": " + note);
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
