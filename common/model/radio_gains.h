// By how much each radio is better than the one that a link's keys describe.
#ifndef PACSWARM_COMMON_MODEL_RADIO_GAINS_H_
#define PACSWARM_COMMON_MODEL_RADIO_GAINS_H_

#include "common/model/swarm.h"

namespace pacswarm {

// In dB. A path gains its sender's `sending` and its receiver's `receiving`.
struct RadioGains {
  double sending = 0;
  double receiving = 0;
};

// The antenna's alone, which is all that counts on station.link.
inline RadioGains AntennaGainsOf(const Swarm& swarm, const AgentSpec& agent) {
  const double gain = agent.is_station()
                          ? swarm.scenario().station().antenna_gain()
                          : agent.vehicle().antenna_gain();
  return {gain, gain};
}

// On the scenario's own link, where an entry's `radio` counts too.
inline RadioGains GainsOf(const Swarm& swarm, const AgentSpec& agent) {
  RadioGains gains = AntennaGainsOf(swarm, agent);
  const proto::Link& link = swarm.scenario().link();
  if (agent.is_station() || !link.has_power()) return gains;
  const auto& radio = swarm.types()[agent.type].entry->radio();
  if (radio.has_power()) gains.sending += radio.power() - link.power();
  if (radio.has_sensitivity())
    gains.receiving += link.sensitivity() - radio.sensitivity();
  return gains;
}

// Whether it repeats others' broadcasts under link.relay_hops.
inline bool Relays(const Swarm::Type& type) {
  return !type.entry->radio().has_relays() || type.entry->radio().relays();
}

// For the vehicles `agents`: whether each repeats nothing. Empty if all repeat.
inline std::vector<bool> NeverRelay(const Swarm& swarm, IdRange agents) {
  if (std::ranges::all_of(swarm.types(), Relays)) return {};
  std::vector<bool> never(agents.size);
  for (int index = 0; index < agents.size; ++index)
    never[index] = !Relays(swarm.types()[swarm[agents.IdAt(index)].type]);
  return never;
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_RADIO_GAINS_H_
