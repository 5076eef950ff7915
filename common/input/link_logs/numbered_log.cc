#include "common/input/link_logs/numbered_log.h"

#include <algorithm>
#include <cmath>

#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {

absl::Status NumberedLog::Add(const PingLine& line) {
  const PingEvent event = interpret_(line);
  if (host_.empty()) host_ = event.host;
  if (!event.host.empty() && event.host != host_) {
    return BadInput("the log has both ", Quoted(host_), " and ",
                    Quoted(event.host),
                    "; keep the lines of one host, as with grep");
  }
  switch (event.kind) {
    case PingEvent::kUnknown:
      log_.warnings.Add(kNotUnderstood, line.number, Quoted(line.body));
      break;
    case PingEvent::kRemark:
      break;
    case PingEvent::kOpening:
      RETURN_IF_ERROR(EndOpenRun());
      run_.first = event.number;
      run_.line = line.number;
      break;
    case PingEvent::kSendError:
      ++run_.errors;
      run_.line = line.number;
      break;
    case PingEvent::kFailedRun:
      RETURN_IF_ERROR(EndOpenRun());
      log_.warnings.Add(
          "ping could not start, which counts as only one lost probe; for the "
          "true length of the outage, give link.samples one unbroken run",
          line.number);
      return EndRun(0, 1);
    case PingEvent::kTotals:
      return AddTotals(event, line.number);
    default:
      return AddProbe(event, line);
  }
  return absl::OkStatus();
}

absl::Status NumberedLog::AddProbe(const PingEvent& event,
                                   const PingLine& line) {
  const int64_t newest =
      run_.delays.empty() ? event.number : run_.delays.rbegin()->first;
  int64_t number = Unwrapped(event.number, newest, 1 << 16);
  const auto known = run_.delays.find(number);
  const bool repeats = known != run_.delays.end() &&
                       event.kind != PingEvent::kSilence &&
                       (known->second || run_.timed_out);
  if (repeats && (event.duplicate || (number == newest && number > 1))) {
    log_.notes.Add("duplicates are passed over", line.number);
    return absl::OkStatus();
  }
  if (repeats) {
    log_.warnings.Add(
        "the numbers start again, so a new run was assumed, and losses between "
        "the runs cannot be seen; give link.samples the whole output, "
        "unfiltered",
        line.number);
    RETURN_IF_ERROR(EndOpenRun());
    number = event.number;
  }
  std::optional<Duration>& delay = run_.delays[number];
  run_.errors = 0;
  run_.line = line.number;
  run_.timed_out = run_.timed_out || event.kind == PingEvent::kTimeout;
  if (run_.delays.rbegin()->first - run_.delays.begin()->first >= kMaxProbes)
    return BadInput(kTooManyProbes);
  if (event.kind != PingEvent::kReply) return absl::OkStatus();
  delay = FromSeconds(event.seconds);
  ++run_.replies;
  if (line.stamp && std::abs(*line.stamp) < 1e11 &&
      (run_.stamps.empty() || number > run_.stamps.back().probe)) {
    run_.stamps.push_back({number, *line.stamp - event.seconds, line.number});
  }
  return absl::OkStatus();
}

// The totals show the probes that were lost at either end.
absl::Status NumberedLog::AddTotals(const PingEvent& event, int64_t line) {
  const PingTotals& totals = event.totals;
  for (int64_t i = 0; i < std::ssize(event.listed); ++i) {
    if (!event.listed[i] || run_.delays[i]) continue;
    run_.delays[i] = FromSeconds(*event.listed[i]);
    ++run_.replies;
  }
  const bool any = !run_.delays.empty();
  const int64_t lowest = any ? run_.delays.begin()->first : 1;
  const int64_t highest = any ? run_.delays.rbegin()->first : -1;
  // iputils counts from 1, and alone gives the time.
  int64_t first =
      std::min<int64_t>(lowest, totals.seconds || highest == totals.sent);
  const int64_t end = first + totals.sent;
  if (run_.replies != totals.received || highest >= end) {
    log_.warnings.Add(
        kTotalsDiffer, line,
        totals.Against(any ? highest - lowest + 1 : 0, run_.replies));
    // What comes before an excerpt is not known to be lost.
    if (any && !run_.first) first = lowest;
  }
  run_.line = line;
  std::optional<double> interval;
  if (totals.seconds && totals.sent > 1)
    interval = *totals.seconds / (totals.sent - 1);
  return EndRun(first, std::max(end, highest + 1), interval);
}

absl::Status NumberedLog::EndOpenRun() {
  if (run_.line == 0) return absl::OkStatus();
  if (run_.delays.empty()) {
    log_.warnings.Add(
        "a run of ping has neither replies nor totals, so its losses cannot be "
        "counted; give link.samples runs that -c or Ctrl-C ended",
        run_.line);
    return EndRun(0, run_.errors);
  }
  if (!run_.timed_out) {
    log_.notes.Add(
        "the run ends without its totals, so any probes that were lost after "
        "this are not in the log",
        run_.line);
  }
  const int64_t lowest = run_.delays.begin()->first;
  return EndRun(std::min(lowest, run_.first.value_or(lowest)),
                run_.delays.rbegin()->first + 1 + run_.errors);
}

absl::Status NumberedLog::EndRun(int64_t first, int64_t end,
                                 std::optional<double> stated_interval) {
  const int64_t start = std::ssize(log_.probes);
  if (start + end - first > kMaxProbes) return BadInput(kTooManyProbes);
  log_.probes.resize(start + end - first);
  for (const auto& [number, delay] : run_.delays)
    log_.probes[start + number - first].delay = delay;
  if (!run_.stamps.empty()) {
    first_stamps_.push_back(run_.stamps[0]);
    first_stamps_.back().probe += start - first;
  }
  if (end > first) {
    paces_.push_back(
        {log_.probes.size(), PingInterval(run_.stamps, stated_interval, log_)});
  }
  run_ = {};
  return absl::OkStatus();
}

// Runs are played end to end, each at its own pace if those differ.
void NumberedLog::SetTimes() {
  for (const Pace& pace : paces_) {
    if (pace.interval) log_.interval = pace.interval;
  }
  if (!log_.interval) {
    log_.interval = PingInterval(first_stamps_, std::nullopt, log_);
    return;
  }
  const auto seconds = [this](const Pace& pace) {
    return ToSeconds(pace.interval.value_or(*log_.interval));
  };
  if (std::ranges::all_of(paces_, [&](const Pace& pace) {
        return std::abs(seconds(pace) / ToSeconds(*log_.interval) - 1) < 0.1;
      })) {
    return;
  }
  double time = 0;
  size_t next = 0;
  for (const Pace& pace : paces_) {
    for (; next < pace.end; ++next, time += seconds(pace))
      log_.probes[next].time = FromSeconds(time);
  }
  log_.last_length = FromSeconds(seconds(paces_.back()));
}

absl::StatusOr<ProbeLog> NumberedLog::Finish() {
  RETURN_IF_ERROR(EndOpenRun());
  SetTimes();
  return std::move(log_);
}

}  // namespace pacswarm
