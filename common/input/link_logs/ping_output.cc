#include "common/input/link_logs/ping_output.h"

#include <map>

#include "absl/strings/str_split.h"
#include "common/base/status.h"
#include "common/input/link_logs/numbered_log.h"
#include "common/input/link_logs/windows_log.h"

namespace pacswarm {
namespace {

PingProgram ProgramOf(const PingLine& line) {
  const auto tells = [](const PingEvent& event) {
    return event.kind != PingEvent::kUnknown &&
           event.kind != PingEvent::kRemark;
  };
  if (tells(FpingEvent(line))) return PingProgram::kFping;
  if (tells(UnixPingEvent(line))) return PingProgram::kUnix;
  return WindowsLog::Recognises(line) ? PingProgram::kWindows
                                      : PingProgram::kNone;
}

template <typename Log>
absl::StatusOr<ProbeLog> ReadPingLines(const TextFile& file, Log log,
                                       const char* form) {
  int64_t number = 0;
  for (const absl::string_view line : absl::StrSplit(file.text, '\n')) {
    const absl::Status added = log.Add(PingLine(line, ++number));
    if (!added.ok())
      return BadInput(file.name, ":", number, ": ", added.message());
  }
  absl::StatusOr<ProbeLog> read = log.Finish();
  if (!read.ok()) return BadInput(file.name, ": ", read.status().message());
  read->form = form;
  return read;
}

}  // namespace

PingSigns FindPingSigns(const TextFile& file) {
  constexpr int kConvincing = 3;
  constexpr int kEnough = 20;
  std::map<PingProgram, int64_t> votes;
  PingProgram best = PingProgram::kNone;
  int64_t most = 0;
  int64_t lines = 0;
  for (const absl::string_view text : absl::StrSplit(file.text, '\n')) {
    const PingLine line(text, 0);
    if (line.SaysNothing()) continue;
    ++lines;
    const PingProgram program = ProgramOf(line);
    if (program == PingProgram::kNone || ++votes[program] <= most) continue;
    best = program;
    if (++most == kEnough) break;
  }
  return {best, most >= kConvincing || (most > 0 && 2 * most >= lines)};
}

absl::StatusOr<ProbeLog> ReadPingOutput(const TextFile& file,
                                        PingProgram program) {
  if (program == PingProgram::kWindows)
    return ReadPingLines(file, WindowsLog(), "ping's output");
  if (program == PingProgram::kFping)
    return ReadPingLines(file, NumberedLog(FpingEvent), "fping's output");
  return ReadPingLines(file, NumberedLog(UnixPingEvent), "ping's output");
}

}  // namespace pacswarm
