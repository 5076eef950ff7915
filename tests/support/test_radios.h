// A medium with radios that stand still, and send what a test tells them to.
#ifndef PACSWARM_TESTS_SUPPORT_TEST_RADIOS_H_
#define PACSWARM_TESTS_SUPPORT_TEST_RADIOS_H_

#include <functional>
#include <vector>

#include "coordinator/radio/medium.h"
#include "tests/support/scenarios.h"

namespace pacswarm {

class TestRadios : private Medium::Listener, private Propagation {
 public:
  struct Outcome {
    int sender;
    int receiver;
    int64_t sequence;
    Fate fate;
    Duration queued;
    Duration arrival;  // Only if it was delivered.
  };

  // `east` has where each radio stands; any others are at the origin. The range
  // has no limit unless `assignments` give one, or a preset.
  TestRadios(int count, std::vector<std::string> assignments,
             const std::vector<double>& east = {},
             Duration end = Duration::max())
      : positions_(3 * count), sequences_(count) {
    if (std::ranges::none_of(assignments, [](const std::string& text) {
          return text.starts_with("link.preset");
        })) {
      assignments.insert(assignments.begin(), "link.range_scale=1e18");
    }
    assignments.insert(assignments.begin(),
                       "agents.per_group=" + std::to_string(count));
    scenario_ = ScenarioWith(assignments);
    for (size_t i = 0; i < east.size(); ++i) positions_[3 * i] = east[i];
    const proto::Scenario& options = scenario_.options;
    path_loss_ = MakePropagation(options.link());
    medium_ = MakeMedium(
        {options.link(), options.seed(), 0, count, options.agents().per_group(),
         stats, this, std::nullopt, scenario_.link_samples.get(), end, this});
    medium_->BeginTick(0, positions_);
  }

  Medium& medium() { return *medium_; }
  void BeginTick(int tick) { medium_->BeginTick(tick, positions_); }

  // Runs the medium up to `time`, and hands a broadcast to a radio then.
  void Send(int sender, Duration time, int bytes) {
    RunUntil(time - Duration(1));
    SendNow(sender, time, bytes);
  }
  void SendNow(int sender, Duration time, int bytes) {
    proto::Broadcast nothing;
    MessagePtr message = pool_.Take(nothing);
    message->bytes = bytes;
    message->envelope = proto::EVENT;
    message->sender = message->author = sender;
    message->sequence = sequences_[sender]++;
    message->queued = time;
    medium_->Send(std::move(message));
  }
  void RunUntil(Duration time) {
    while (medium_->RunUntil(time)) {
    }
  }
  // Not with background traffic, which never ends.
  const std::vector<Outcome>& Finish() {
    RunUntil(kForever);
    return outcomes;
  }

  double Share(Fate fate) const {
    return 1.0 * std::ranges::count(outcomes, fate, &Outcome::fate) /
           outcomes.size();
  }

  LinkStats stats;
  std::vector<Outcome> outcomes;
  // If it is set, it gets the outcomes, and they are not kept.
  std::function<void(const Outcome&)> on_outcome;
  // If it is set, it gives a loss in dB on top of the path loss.
  std::function<double(const RadioPath&)> extra_loss;

 private:
  double MeanLoss(const RadioPath& path) override {
    const double loss = path_loss_->MeanLoss(path);
    return extra_loss ? loss * std::pow(10, extra_loss(path) / 10) : loss;
  }
  void Add(int receiver, Fate fate, Duration time, const Message& message) {
    const Outcome outcome{message.sender, receiver,       message.sequence,
                          fate,           message.queued, time};
    on_outcome ? on_outcome(outcome) : outcomes.push_back(outcome);
  }
  void OnArrival(int receiver, Duration time,
                 const MessagePtr& message) override {
    Add(receiver, Fate::kDelivered, time, *message);
  }
  void OnLoss(int receiver, Fate fate, const MessagePtr& message) override {
    Add(receiver, fate, Duration(0), *message);
  }
  void OnTokenHop(const TokenHop& /*hop*/) override {}

  Scenario scenario_;
  std::vector<double> positions_;
  std::vector<int64_t> sequences_;
  MessagePool pool_;
  std::unique_ptr<Propagation> path_loss_;
  std::unique_ptr<Medium> medium_;
};

}  // namespace pacswarm

#endif  // PACSWARM_TESTS_SUPPORT_TEST_RADIOS_H_
