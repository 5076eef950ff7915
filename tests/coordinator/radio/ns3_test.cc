// tests/data/ns3_80211a.csv holds cases of 802.11a broadcast at 6 Mbit/s, as
// ns-3.37 simulates them. This plays each, and holds the worst gaps of each
// kind to those that docs/link.md and the README publish.
//
// `periodic` radios send `turns` frames each `period_ms`, `compute_us` apart,
// from an instant within `window_us` that is drawn anew if `redraw` is 1. In a
// `line` the two ends send, and the middle counts. `delivery` is for each
// receiver, and `mean_us` runs from the hand-over to the reception.
#include <gmock/gmock.h>
#include <iostream>
#include <map>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "common/input/text/table_reader.h"
#include "common/input/text/text_file.h"
#include "coordinator/schedule/schedule.h"
#include "tests/support/test_radios.h"

namespace pacswarm {
namespace {

using namespace std::chrono_literals;  // NOLINT(google-build-using-namespace)

// Enough for a standard error of 0.004 in delivery.
constexpr int kFrames = 20'000;

struct Case {
  double operator[](const std::string& column) const {
    return cells.at(column).empty() ? NAN : std::stod(cells.at(column));
  }
  int Whole(const std::string& column) const {
    return static_cast<int>((*this)[column]);
  }
  Duration Time(const std::string& column) const {
    return FromSeconds((*this)[column] *
                       (column.ends_with("_ms") ? 1e-3 : 1e-6));
  }
  bool Is(const std::string& column, const std::string& text) const {
    return cells.at(column).starts_with(text);
  }
  std::map<std::string, std::string> cells;
};

struct Result {
  double delivery;
  double mean_us;
};

// The `wifi` preset, less what the reference does not have.
std::vector<std::string> KeysOf(const Case& row) {
  std::vector<std::string> keys = {
      "link.preset=wifi",
      "link={loss: 0, send_jitter: 0}",
      "link.fading=" + row.cells.at("nakagami"),
      "link.path_loss_exponent=" + row.cells.at("exponent"),
      "link.token_timeout=" + row.cells.at("timeout_us") + "us",
      "link.token_timeout_spread=" + row.cells.at("timeout_spread_us") + "us"};
  // ns-3 detects a preamble 4 dB above its noise of -94 dBm, or above a rival.
  if (row["floor_dbm"] < -90) keys.emplace_back("link.sensitivity=-90");
  if (row.Is("label", "a_window_1ms_capture"))
    keys.emplace_back("link.capture=4");
  return keys;
}

class Traffic {
 public:
  explicit Traffic(const Case& row)
      : row_(row), line_(row.Is("layout", "line")) {
    for (int node = 0; node < row.Whole("nodes"); ++node) {
      if ((line_ || row.Is("layout", "pair")) && node == 1) continue;
      senders_.push_back(node);
    }
  }

  Result Run() {
    // Whatever is drawn once for a run needs many short runs.
    const int runs = row_["redraw"] == 0 || row_.Is("layout", "cube") ? 200 : 1;
    for (int run = 0; run < runs; ++run) {
      std::vector<std::string> keys = KeysOf(row_);
      keys.push_back(absl::StrCat("seed=", run));
      TestRadios radios(row_.Whole("nodes"), keys);
      const std::vector<double> positions = Positions();
      radios.medium().BeginTick(0, positions);
      radios.on_outcome = [this](const TestRadios::Outcome& outcome) {
        Count(outcome);
      };
      row_.Is("traffic", "saturated") ? Saturate(radios)
                                      : SendEachTick(radios, kFrames / runs);
    }
    return {1.0 * delivered_ / outcomes_, ToSeconds(delay_) * 1e6 / delivered_};
  }

 private:
  std::vector<double> Positions() {
    std::vector<double> positions(3 * row_.Whole("nodes"));
    for (int i = 0; i < std::ssize(positions) && !row_.Is("layout", "equal");
         ++i) {
      const int node = i / 3;
      positions[i] =
          row_["metres"] * (row_.Is("layout", "cube") ? random_.Uniform()
                            : i % 3 == 0              ? node
                                                      : 0);
    }
    return positions;
  }

  void Count(const TestRadios::Outcome& outcome) {
    if (line_ && outcome.receiver != 1) return;
    ++outcomes_;
    if (outcome.fate != Fate::kDelivered) return;
    ++delivered_;
    delay_ += outcome.arrival - outcome.queued;
  }

  // A radio gets its next packet as its last one ends.
  void Saturate(TestRadios& radios) const {
    const int bytes = row_.Whole("bytes");
    for (const int sender : senders_)
      radios.SendNow(sender, sender * 100us, bytes);
    while (radios.stats.sent < kFrames && radios.medium().RunUntil(kForever)) {
      for (const RadioFrameRecord& frame :
           std::exchange(radios.stats.frames, {}))
        radios.SendNow(frame.sender, frame.end, bytes);
    }
  }

  void SendEachTick(TestRadios& radios, int frames) {
    const int turns = row_.Whole("turns");
    const std::array bytes = {row_.Whole("bytes"), row_.Whole("later_bytes")};
    const std::array times = {row_.Time("period_ms"), row_.Time("window_us"),
                              row_.Time("compute_us")};
    const bool redraw = row_["redraw"] == 1;
    std::vector<std::tuple<Duration, int, int>> sends;
    std::map<int, Duration> phases;
    for (int tick = 0; std::ssize(sends) < frames; ++tick) {
      for (const int sender : senders_) {
        if (tick == 0 || redraw) phases[sender] = random_.UpTo(times[1]);
        for (int turn = 0; turn < turns; ++turn)
          sends.emplace_back(tick * times[0] + phases[sender] + turn * times[2],
                             sender, bytes[turn > 0 ? 1 : 0]);
      }
    }
    std::ranges::sort(sends);
    for (const auto& [time, sender, size] : sends)
      radios.Send(sender, time, size);
    radios.Finish();
  }

  const Case& row_;
  bool line_;
  std::vector<int> senders_;
  RandomStream random_{1, Purpose::kPlanning};
  int64_t outcomes_ = 0;
  int64_t delivered_ = 0;
  Duration delay_{0};
};

// On the real schedule, in one long tick. A ring's first agent holds the token
// until its instant in each of the case's periods.
Result RunRings(const Case& row) {
  struct : Schedule::TurnListener {
    void OnTurnEnd(int /*agent*/) override {}
  } nobody;
  const int size = row.Whole("nodes");
  const int rings = row.Whole("rings");
  const int turns = row.Whole("turns");
  const bool redraw = row["redraw"] == 1;
  const int runs = redraw ? 10 : 200;
  const std::array bytes = {row.Whole("bytes"), row.Whole("later_bytes")};
  const std::array times = {row.Time("period_ms"), row.Time("window_us"),
                            row.Time("compute_us")};
  RandomStream random(1, Purpose::kPlanning);
  const std::vector<double> positions(3 * size * rings);
  LinkStats stats;
  for (int run = 0; run < runs; ++run) {
    std::vector<std::string> keys = KeysOf(row);
    keys.insert(keys.end(), {absl::StrCat("agents={groups: ", rings,
                                          ", per_group: ", size, "}"),
                             "period=1h", absl::StrCat("seed=", run)});
    proto::Scenario scenario = ScenarioWith(keys).options;
    scenario.mutable_planner()->set_seesaw_iterations(INT32_MAX);
    Schedule schedule({Swarm(scenario), 0}, stats, nobody);
    schedule.BeginTick(0, positions);
    std::vector<Duration> phases(rings);
    for (int frame = 0; frame < kFrames / runs && schedule.StartTurn();
         ++frame) {
      TurnRecord& turn = *schedule.awaited();
      const bool first = turns == 0 || turn.sequence % turns == 0;
      turn.charged = times[2];
      if (turn.agent % size == 0 &&
          (turn.sequence == 0 || (turns > 0 && first))) {
        if (turn.sequence == 0 || redraw)
          phases[turn.group] = random.UpTo(times[1]);
        turn.charged += std::max(turn.sequence / std::max(turns, 1) * times[0] +
                                     phases[turn.group] - turn.start,
                                 0ns);
      }
      const int wanted = bytes[first ? 0 : 1];
      proto::Broadcast broadcast;
      broadcast.mutable_compact()->resize(wanted - (wanted < 130 ? 2 : 3));
      schedule.FinishTurn(proto::EVENT, broadcast);
    }
  }
  return {1.0 * stats.fates[Fate::kDelivered] / stats.fates.total(),
          stats.delay_ms.Mean() * 1e3};
}

std::vector<Case> ReadCases() {
  TableReader table =
      TableReader::Open(PACSWARM_SOURCE_DIR "/tests/data/ns3_80211a.csv", {})
          .value();
  std::vector<Case> cases;
  while (table.Next().value()) {
    Case& row = cases.emplace_back();
    for (size_t i = 0; i < table.columns().size(); ++i)
      row.cells[table.columns()[i]] = table.cell(i);
  }
  return cases;
}

TEST(Ns3, TheWifiPresetAgreesWithEveryCase) {
  const std::vector<Case> cases = ReadCases();
  ASSERT_EQ(cases.size(), 147);
  std::map<std::string, std::array<double, 3>> worst;
  for (const Case& row : cases) {
    SCOPED_TRACE(absl::StrCat("line ", &row - cases.data() + 2, ", ",
                              row.cells.at("label")));
    const bool ring = row.Is("traffic", "ring");
    // These depend on how ns-3 decodes a packet that another overlaps.
    const bool hidden = row.Is("label", "d_hidden");
    const bool cube = row.Is("layout", "cube");
    const Result result = ring ? RunRings(row) : Traffic(row).Run();
    const double gap = result.delivery - row["delivery"];
    // In one case the reference delivered 11 frames, too few for a mean.
    const double delay_gap =
        row["frames"] * row["delivery"] < 12
            ? 0
            : std::fmax(std::abs(result.mean_us / row["mean_us"] - 1), 0);
    // The README's 2 and 23 points. Hidden terminals never flatter a radio.
    EXPECT_NEAR(gap, 0, hidden ? 0.235 : 0.02);
    EXPECT_LE(gap, hidden ? 0.01 : 1);
    auto& [count, delivery, delay] =
        worst[ring                    ? "rings"
              : hidden                ? "hidden terminals"
              : cube                  ? "capture"
              : row.Is("label", "e_") ? "distance"
                                      : "all hear all"];
    ++count;
    delivery = std::max(delivery, std::abs(gap));
    delay = std::max(delay, delay_gap);
  }
  const std::string page =
      ReadTextFile(PACSWARM_SOURCE_DIR "/docs/link.md", 1).value().text;
  EXPECT_EQ(worst.size(), 5);
  for (const auto& [kind, gaps] : worst) {
    const std::string row =
        absl::StrFormat("| %s | %.0f | %.3f | %.1f%% |\n", kind, gaps[0],
                        gaps[1], 100 * gaps[2]);
    std::cout << row;
    EXPECT_TRUE(absl::StrContains(page, row)) << "docs/link.md lacks " << row;
  }
}

}  // namespace

}  // namespace pacswarm
