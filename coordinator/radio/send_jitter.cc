#include "coordinator/radio/send_jitter.h"

#include "coordinator/radio/timed_queue.h"

namespace pacswarm {
namespace {

class SendJitter : public Medium {
 public:
  SendJitter(const Options& options, std::unique_ptr<Medium> medium)
      : seed_(options.seed),
        longest_(options.link.send_jitter()),
        medium_(std::move(medium)) {}

  void BeginTick(int tick, std::span<const double> positions) override {
    medium_->BeginTick(tick, positions);
  }

  void Send(MessagePtr message) override {
    message->queued +=
        message->Stream(seed_, Purpose::kSendJitter).UpTo(longest_);
    const Duration time = message->queued;
    waiting_.Push(time, std::move(message));
  }

  bool RunUntil(Duration limit) override {
    while (true) {
      if (medium_->RunUntil(std::min(limit, waiting_.next_time()))) return true;
      if (waiting_.next_time() > limit) return false;
      medium_->Send(waiting_.Pop());
    }
  }

  void Remove(int agent) override { medium_->Remove(agent); }
  void Restore(int agent) override { medium_->Restore(agent); }

 private:
  uint64_t seed_;
  Duration longest_;
  std::unique_ptr<Medium> medium_;
  TimedQueue<MessagePtr> waiting_;
};

}  // namespace

std::unique_ptr<Medium> WithSendJitter(const Medium::Options& options,
                                       std::unique_ptr<Medium> medium) {
  return std::make_unique<SendJitter>(options, std::move(medium));
}

}  // namespace pacswarm
