#include "common/input/scenario/warnings/idle_keys.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "common/input/scenario/presets.h"
#include "common/input/scenario/schema.h"
#include "common/model/field_of_view.h"

namespace pacswarm {

namespace {

using proto::Rule;

// A user's own planner or program may read any key of the planner.
bool MayUseGains(const proto::Scenario& options) {
  const std::string& kind = options.planner().kind();
  return !options.agents().programs().empty() ||
         (kind != "lookahead" && kind != "pursuit");
}

bool MayClimb(const proto::Scenario& options) {
  const proto::Planner& planner = options.planner();
  return !options.agents().programs().empty() || planner.kind() != "gradient" ||
         planner.climb_gain() > 0 || planner.min_separation() > 0 ||
         planner.standoff() > 0;
}

// Without a fence, a planner may also search the cube.
bool UsesStartCube(const proto::Scenario& options) {
  const proto::Targets& targets = options.targets();
  const std::string& planner = options.planner().kind();
  return options.agents().start().empty() ||
         !(targets.has_file() || targets.bounds().has_min()) ||
         (!options.agents().bounds().has_min() && planner != "gradient" &&
          planner != "pursuit");
}

bool HasLongerGap(const proto::Tracks& trajectories, int64_t max_gap) {
  return std::ranges::any_of(
      trajectories.tracks(), [&](const auto& trajectory) {
        return std::ranges::adjacent_find(trajectory.time_ns(),
                                          [&](auto a, auto b) {
                                            return b - a > max_gap;
                                          }) != trajectory.time_ns().end();
      });
}

bool LosesPackets(const proto::Link& link) {
  const proto::Link::Burst& burst = link.burst();
  return (link.loss() > 0 && !link.has_samples()) || burst.loss_good() > 0 ||
         (burst.p() > 0 && burst.loss_bad() > 0);
}

// Whether two of the swarm's frames may be on a shared channel at once.
bool MayOverlap(const proto::Scenario& options) {
  const proto::Link& link = options.link();
  return HasSlowWaves(link) ||
         (link.access() != "tdma" &&
          (options.agents().groups() > 1 || link.relay_hops() > 0 ||
           options.schedule() == proto::Scenario::FREE));
}

// Null if `condition` holds, or else why it does not. `item` is the list's item
// that is asked about, if there is one.
const char* WhyNot(Rule::Condition condition, const Scenario& scenario,
                   const Section* item) {
  const proto::Scenario& options = scenario.options;
  const proto::Targets& targets = options.targets();
  const proto::Link& link = options.link();
  const proto::Compute& compute = options.compute();
  const std::string& vehicle = options.agents().vehicle();
  const bool ring = options.schedule() == proto::Scenario::TOKEN_RING;
  const bool all_lost = link.loss() == 1 && !link.has_samples();
  const bool alive = link.range_scale() > 0 && !all_lost;
  const auto unless = [](bool holds, const char* reason) {
    return holds ? nullptr : reason;
  };
  switch (condition) {
    case Rule::SIMULATED_TARGETS:
      return unless(!targets.has_file(), "the targets come from targets.file");
    case Rule::RANDOM_WALK:
      return unless(targets.motion() == proto::Targets::RANDOM_WALK,
                    "targets.motion is not random_walk");
    case Rule::MOVING_TARGETS:
      return unless(targets.speed() > 0 || targets.max_climb_rate() > 0,
                    "targets.speed and targets.max_climb_rate are 0");
    case Rule::RECORDED_TARGETS:
      return unless(targets.has_file(), "there is no targets.file");
    case Rule::LONGER_GAP:
      return unless(HasLongerGap(*scenario.trajectories, targets.max_gap()),
                    "targets.file has no gap that long");
    case Rule::MOVING_AGENTS:
      return unless(options.agents().speed() > 0, "agents.speed is 0");
    case Rule::CLIMB_ALLOWED:
      return unless(!options.agents().has_max_climb_rate() ||
                        options.agents().max_climb_rate() > 0,
                    "agents.max_climb_rate is 0");
    case Rule::CLIMB_WANTED:
      return unless(MayClimb(options), "planner.climb_gain is 0");
    case Rule::GRADIENT_STEP:
      return unless(MayUseGains(options), "planner.kind is not gradient");
    case Rule::PYTHON_PLANNER:
      return unless(PlansInPython(options), "planner.kind is not python");
    case Rule::PEERS:
      return unless(options.agents().per_group() > 1,
                    "agents.per_group is 1, so nobody has a peer");
    case Rule::RECEIVERS:
      return unless(
          options.agents().per_group() > 1 || HasStation(options),
          "agents.per_group is 1 and there is no station.position, so "
          "nobody listens");
    case Rule::STATION:
      return unless(HasStation(options), "there is no station.position");
    case Rule::NOT_POINT_OR_WING:
      return unless(vehicle != "point" && vehicle != "fixed_wing",
                    "agents.vehicle is not multirotor");
    case Rule::NOT_POINT_OR_ROTOR:
      return unless(vehicle != "point" && vehicle != "multirotor",
                    "agents.vehicle is not fixed_wing");
    case Rule::RANGE_MEASURED:
      return unless(options.sensor().kind() != "camera",
                    "sensor.kind is camera, which measures no range");
    case Rule::LIMITED_VIEW:
      return unless(FieldOfView(options.sensor()).limited(),
                    "no sensor.field_of_view limits the view");
    case Rule::SHARED_MEASUREMENTS:
      return unless(SharesMeasurements(options),
                    "filter.fusion is not measurements");
    case Rule::CUBE_USED:
      return unless(UsesStartCube(options),
                    "agents.start places the agents, and targets.bounds or "
                    "targets.file the targets");
    case Rule::TARGETS_CLIMB:
      return unless(
          !targets.bounds().has_min() ||
              targets.bounds().min().up() < targets.bounds().max().up(),
          "targets.bounds leaves no height to climb in");
    case Rule::IN_RANGE:
      return unless(link.range_scale() > 0,
                    "link.range_scale is 0, so nothing arrives");
    case Rule::NOT_ALL_LOST:
      return unless(!all_lost, "link.loss is 1, so nothing arrives");
    case Rule::HOP_AWAITED:
      return unless(ring || alive,
                    "schedule is free, and link.loss or link.range_scale lets "
                    "nothing arrive");
    case Rule::RING:
      return unless(ring, "schedule is free, so there is no token");
    case Rule::LOSSES:
      return unless(link.range_scale() < kUnlimitedRange ||
                        LosesPackets(link) || !link.outages().empty() ||
                        link.has_samples() ||
                        (SharesChannel(link) &&
                         (MayOverlap(options) || link.background_load() > 0)),
                    "link.loss is 0 and nothing else loses a token");
    case Rule::JITTER:
      return unless(link.jitter() > 0, "link.jitter is 0s");
    case Rule::BIT_RATE:
      return unless(link.has_bit_rate(), "there is no link.bit_rate");
    case Rule::COST_PER_PACKET:
      return unless(
          (alive && LosesPackets(link)) || SharesChannel(link) ||
              link.packet_time() > 0 ||
              (link.has_bit_rate() &&
               (link.packet_overhead() > 0 || link.duty_cycle() < 1)),
          "a packet costs neither a chance of link.loss nor the airtime of "
          "link.packet_overhead");
    case Rule::AIRTIME:
      return unless(HasAirtime(link), "there is no link.bit_rate");
    case Rule::SHARED_CHANNEL:
      return unless(SharesChannel(link),
                    "link.access is ideal, so no channel is shared");
    case Rule::CSMA:
      return unless(link.access() == "csma", "link.access is not csma");
    case Rule::TDMA:
      return unless(link.access() == "tdma", "link.access is not tdma");
    case Rule::OVERLAPS:
      return unless(
          MayOverlap(options),
          link.access() == "tdma"
              ? "link.access is tdma, so one radio sends at a time"
              : "schedule has a single token, so one radio sends at a time");
    case Rule::LINK_BUDGET:
      return unless(
          RangeOfLinkBudget(link) == link.range_scale(),
          "the range comes from link.range_scale, and not from link.power");
    case Rule::RANGE_MATTERS:
      return unless(link.range_scale() < kUnlimitedRange ||
                        (SharesChannel(link) && link.has_capture()),
                    "link.range_scale sets no limit");
    case Rule::LINK_SAMPLES:
      return unless(link.has_samples(), "there is no link.samples");
    case Rule::NO_LINK_SAMPLES:
      return unless(!link.has_samples(),
                    "link.samples gives the delays and losses");
    case Rule::RELAYS:
      return unless((SharesChannel(link) ? VehicleCount(options)
                                         : options.agents().per_group()) > 1,
                    "agents.per_group is 1, so nobody can relay");
    case Rule::BAD_STATE_REACHED:
      return unless(link.burst().p() > 0,
                    "link.burst.p is 0, so no burst starts");
    case Rule::STATES_DIFFER:
      return unless(link.burst().loss_bad() != link.burst().loss_good(),
                    "link.burst.loss_bad equals link.burst.loss_good");
    case Rule::OUTAGE_IN_RUN: {
      const auto& outage = static_cast<const proto::Link::Outage&>(*item);
      if (outage.has_duration() && outage.duration() == 0) {
        return "its duration is 0s";
      }
      return unless(outage.start() < options.steps() * options.period(),
                    "the run's steps end before its start");
    }
    case Rule::FIXED_COMPUTE:
      return unless(compute.mode() == proto::Compute::FIXED,
                    "compute.mode is not fixed");
    case Rule::SAMPLED_COMPUTE:
      return unless(compute.mode() == proto::Compute::SAMPLED,
                    "compute.mode is not sampled");
    case Rule::CHARGED_COMPUTE:
      return unless(
          compute.mode() != proto::Compute::FIXED || compute.fixed() > 0,
          "compute.fixed is 0s; set that, or compute.mode to sampled or "
          "measured");
  }
  return nullptr;
}

class IdleKeyFinder {
 public:
  explicit IdleKeyFinder(const Scenario& scenario) : scenario_(scenario) {}

  // `usual` holds the section's defaults and preset. `inherited` is why the
  // whole section is idle, or null.
  void Visit(const Section& section, const Section& usual,
             const std::string& prefix, const char* inherited) {
    const google::protobuf::Reflection& access = *section.GetReflection();
    for (int i = 0; i < section.GetDescriptor()->field_count(); ++i) {
      const Field& field = *section.GetDescriptor()->field(i);
      const std::string key = JoinKey(prefix, field.name());
      if (field.is_repeated()) {
        VisitList(field, section, key, inherited);
        continue;
      }
      const char* reason = Reason(field, inherited, nullptr);
      if (IsPoint(field)) {
        if (reason == nullptr) continue;
        found_.push_back({key, access.HasField(section, &field), reason});
      } else if (field.message_type() != nullptr) {
        Visit(access.GetMessage(section, &field),
              access.GetMessage(usual, &field), key, reason);
      } else if (reason != nullptr) {
        const bool changed =
            access.HasField(section, &field) &&
            ValueOrNull(field, section) != ValueOrNull(field, usual);
        found_.push_back({key, changed, reason});
      }
    }
  }

  const std::vector<IdleKey>& found() const { return found_; }

 private:
  const char* Reason(const Field& field, const char* reason,
                     const Section* item) const {
    for (const int condition : RuleOf(field).applies()) {
      if (reason != nullptr) break;
      reason = WhyNot(static_cast<Rule::Condition>(condition), scenario_, item);
    }
    return reason;
  }

  void VisitList(const Field& field, const Section& section,
                 const std::string& key, const char* inherited) {
    const google::protobuf::Reflection& access = *section.GetReflection();
    for (int i = 0; i < access.FieldSize(section, &field); ++i) {
      if (const char* reason =
              Reason(field, inherited,
                     &access.GetRepeatedMessage(section, &field, i))) {
        found_.push_back({absl::StrCat(key, "[", i, "]"), true, reason});
      }
    }
  }

  const Scenario& scenario_;
  std::vector<IdleKey> found_;
};

}  // namespace

std::vector<IdleKey> IdleKeys(const Scenario& scenario) {
  proto::Scenario usual;
  if (scenario.options.link().has_preset()) {
    *usual.mutable_link() = PresetLink(scenario.options.link().preset());
  }
  IdleKeyFinder finder(scenario);
  finder.Visit(scenario.options, usual, "", nullptr);
  return finder.found();
}

}  // namespace pacswarm
