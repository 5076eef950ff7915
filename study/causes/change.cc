#include "study/causes/change.h"

#include <xxhash.h>

#include <algorithm>

namespace pacswarm {
namespace {

constexpr ChangeWords kChangeWords[] = {
    {Change::kNone, "", ""},
    {Change::kDeadRadio, "dead_radio", "with no radio at all"},
    {Change::kNoRing, "no_ring", "without the ring"},
    {Change::kPerfectLink, "perfect_link", "on a perfect link"},
    {Change::kNoCompute, "no_compute",
     "on a perfect link, with no compute time", "compute",
     "compute.fixed and compute.slowdown"},
    {Change::kNoRange, "no_range", "with unlimited range", "range",
     "link.power, link.margin, link.range_scale and station.position"},
    {Change::kNoAirtime, "no_airtime", "with packets that take no airtime",
     "airtime", "link.bit_rate, link.duty_cycle and link.background_load"},
    {Change::kNoCollisions, "no_collisions", "without collisions", "collisions",
     "link.access, link.send_jitter and link.background_load"},
    {Change::kNoLatency, "no_latency", "without latency", "latency",
     "link.latency, link.jitter, link.send_jitter and link.samples"},
    {Change::kNoLoss, "no_loss", "without losses or outages", "loss",
     "link.loss, link.burst, link.outages and link.samples"},
    {Change::kNoInterval, "no_interval", "with a broadcast in every turn",
     "interval", "broadcast.interval"},
    {Change::kOnlyRange, "only_range", "with no fault but the range"},
    {Change::kOnlyAirtime, "only_airtime", "with no fault but airtime"},
    {Change::kOnlyCollisions, "only_collisions",
     "with no fault but airtime and collisions"},
    {Change::kOnlyLatency, "only_latency", "with no fault but latency"},
    {Change::kOnlyLoss, "only_loss", "with no fault but losses and outages"},
    {Change::kOnlyInterval, "only_interval", "with no fault but the interval"},
};

constexpr Change kRemovals[] = {Change::kNoRange,      Change::kNoAirtime,
                                Change::kNoCollisions, Change::kNoLatency,
                                Change::kNoLoss,       Change::kNoInterval};

constexpr double kNoLimit = 1e18;

// Some send jitter must stay, or radios would collide where they did not.
int64_t HarmlessSendJitter(const proto::Scenario& options) {
  return options.period() / 10;
}

template <typename Edit>
void EditSamples(Scenario& scenario, Edit edit) {
  if (scenario.link_samples == nullptr) return;
  LinkSamples log = *scenario.link_samples;
  for (LinkSamples::Sample& sample : log.samples) edit(log, sample.delay);
  scenario.link_samples = std::make_shared<const LinkSamples>(std::move(log));
}

void MakeLinkPerfect(Scenario& scenario) {
  scenario.link_samples = nullptr;
  scenario.options.clear_link();
  scenario.options.mutable_link()->set_range_scale(kNoLimit);
  scenario.options.mutable_broadcast()->clear_interval();
}

// Packets that take no time neither wait for each other nor overlap.
void RemoveAirtime(proto::Link& link) {
  link.clear_access();
  link.clear_bit_rate();
  link.clear_packet_time();
  link.clear_duty_cycle();
}

void RemoveLatency(Scenario& scenario) {
  proto::Link& link = *scenario.options.mutable_link();
  link.clear_latency();
  link.clear_jitter();
  link.clear_propagation_speed();
  link.set_send_jitter(
      std::min(link.send_jitter(), HarmlessSendJitter(scenario.options)));
  EditSamples(scenario, [](LinkSamples& log, std::optional<Duration>& delay) {
    log.mean_delay = Duration(0);
    if (delay) delay = Duration(0);
  });
}

void RemoveLoss(Scenario& scenario) {
  proto::Link& link = *scenario.options.mutable_link();
  link.clear_loss();
  link.clear_burst();
  link.clear_outages();
  EditSamples(scenario, [](LinkSamples& log, std::optional<Duration>& delay) {
    delay = delay.value_or(log.mean_delay);
  });
}

}  // namespace

const ChangeWords& WordsOf(Change change) {
  return *std::ranges::find(kChangeWords, change, &ChangeWords::change);
}

Change OnlyFault(Change removal) {
  return static_cast<Change>(static_cast<int>(removal) + std::size(kRemovals));
}

Scenario Changed(Scenario scenario, Change change) {
  proto::Scenario& options = scenario.options;
  switch (change) {
    case Change::kNone:
      break;
    case Change::kDeadRadio:
      scenario.link_samples = nullptr;
      options.mutable_link()->set_loss(1);
      [[fallthrough]];
    case Change::kNoRing:
      options.set_schedule(proto::Scenario::FREE);
      break;
    case Change::kNoCompute:
      options.clear_compute();
      options.mutable_compute()->set_mode(proto::Compute::FIXED);
      [[fallthrough]];
    case Change::kPerfectLink:
      MakeLinkPerfect(scenario);
      break;
    case Change::kNoRange:
      options.mutable_link()->set_range_scale(kNoLimit);
      break;
    case Change::kNoAirtime:
      RemoveAirtime(*options.mutable_link());
      break;
    case Change::kNoCollisions:
      // Radios still wait for each other, but a receiver makes out every
      // packet.
      options.mutable_link()->set_capture(-INFINITY);
      break;
    case Change::kNoLatency:
      RemoveLatency(scenario);
      break;
    case Change::kNoLoss:
      RemoveLoss(scenario);
      break;
    case Change::kNoInterval:
      options.mutable_broadcast()->clear_interval();
      break;
    default:
      for (const Change removal : kRemovals) {
        const bool stays =
            OnlyFault(removal) == change || (removal == Change::kNoAirtime &&
                                             change == Change::kOnlyCollisions);
        if (!stays) scenario = Changed(std::move(scenario), removal);
      }
  }
  return scenario;
}

int64_t ControlPoint(int64_t point, Change change) {
  if (change == Change::kNone) return point;
  return XXH3_64bits_withSeed(&point, sizeof point, static_cast<int>(change));
}

std::vector<Change> FaultsOf(const Scenario& scenario, const Sample& runs) {
  const proto::Link& link = scenario.options.link();
  const bool logged = scenario.link_samples != nullptr;
  // Runs of the first release did not count what was out of range.
  const std::pair<Change, bool> faults[] = {
      {Change::kNoRange, link.range_scale() < kUnlimitedRange &&
                             MeanOf(runs, "link.out_of_range") != 0},
      {Change::kNoAirtime, HasAirtime(link)},
      {Change::kNoCollisions, MeanOf(runs, "link.collided") > 0},
      {Change::kNoLatency,
       logged || link.latency() > 0 || link.jitter() > 0 ||
           HasSlowWaves(link) ||
           link.send_jitter() > HarmlessSendJitter(scenario.options)},
      {Change::kNoLoss, logged || link.loss() > 0 || link.has_burst() ||
                            !link.outages().empty()},
      {Change::kNoInterval, IntervalTicks(scenario.options) > 0}};
  std::vector<Change> present;
  for (const auto& [change, is_there] : faults) {
    if (is_there) present.push_back(change);
  }
  return present;
}

}  // namespace pacswarm
