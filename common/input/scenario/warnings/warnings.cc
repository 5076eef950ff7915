#include "common/input/scenario/warnings/warnings.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "common/base/words.h"
#include "common/input/scenario/warnings/idle_keys.h"
#include "common/input/scenario/warnings/link_limits.h"
#include "common/input/scenario/warnings/preset_warning.h"
#include "common/input/scenario/warnings/unreachable_targets.h"

namespace pacswarm {

namespace {

// One warning for all the keys that share a reason.
std::vector<std::string> IdleKeyWarnings(std::span<const Scenario> points) {
  std::vector<IdleKey> idle = IdleKeys(points.front());
  for (const Scenario& point : points.subspan(1)) {
    const std::vector<IdleKey> here = IdleKeys(point);
    std::vector<IdleKey> still_idle;
    for (const IdleKey& before : idle) {
      const auto same = std::ranges::find(here, before.key, &IdleKey::key);
      if (same == here.end()) continue;
      still_idle.push_back(before.changed ? before : *same);
    }
    idle = std::move(still_idle);
  }
  std::erase_if(idle, [](const IdleKey& entry) { return !entry.changed; });
  std::vector<std::string> warnings;
  while (!idle.empty()) {
    const std::string reason = idle.front().reason;
    std::vector<std::string> keys;
    std::erase_if(idle, [&](const IdleKey& entry) {
      if (entry.reason == reason) keys.push_back(entry.key);
      return entry.reason == reason;
    });
    warnings.push_back(absl::StrCat(ListText(keys, 20),
                                    keys.size() == 1 ? " does" : " do",
                                    " nothing here, because ", reason));
  }
  return warnings;
}

std::optional<std::string> TimeoutWarning(const Scenario& scenario) {
  const proto::Link& link = scenario.options.link();
  if (!link.has_token_timeout() || link.token_timeout() >= link.latency() ||
      scenario.options.schedule() != proto::Scenario::TOKEN_RING) {
    return std::nullopt;
  }
  return "link.token_timeout is shorter than link.latency, so after a lost "
         "token (the message that lets the next agent act) the wait is set by "
         "link.latency instead";
}

// Real radios do not share a clock to the microsecond, as simulated ones do.
std::optional<std::string> SameInstantWarning(const Scenario& scenario) {
  const proto::Scenario& options = scenario.options;
  const proto::Link& link = options.link();
  const int senders = options.schedule() == proto::Scenario::FREE
                          ? scenario.swarm().vehicles()
                          : scenario.swarm().groups();
  if (!SharesChannel(link) || TraitsOf(link).slotted ||
      link.send_jitter() > 0 || senders < 2)
    return std::nullopt;
  return "link.send_jitter is 0s, so radios that end their turns together send "
         "at the same instant, and collide; set it above 0s, as real radios "
         "are never exactly in step";
}

}  // namespace

std::vector<std::string> ScenarioWarnings(std::span<const Scenario> points) {
  std::vector<std::string> warnings = IdleKeyWarnings(points);
  for (const Scenario& point : points) {
    for (const std::string& warning : point.file_warnings) {
      if (std::ranges::count(warnings, warning) == 0)
        warnings.push_back(warning);
    }
  }
  if (const auto warning = PresetWarning(points)) warnings.push_back(*warning);
  for (const auto check :
       {TimeoutWarning, SameInstantWarning, PowerWarning, HorizonWarning,
        FarOriginWarning, OutrunWarning, OutOfSightWarning}) {
    std::optional<std::string> first;
    size_t count = 0;
    for (const Scenario& point : points) {
      const std::optional<std::string> warning = check(point);
      if (warning && count++ == 0) first = warning;
    }
    if (!first) continue;
    warnings.push_back(count == points.size()
                           ? *first
                           : absl::StrCat("at ", count, " of ", points.size(),
                                          " points, ", *first));
  }
  return warnings;
}

}  // namespace pacswarm
