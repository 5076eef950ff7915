#include "common/input/trajectories/columns/time_inference.h"

#include "absl/strings/ascii.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/trajectories/columns/date_order.h"

namespace pacswarm {
namespace {

absl::Status ChooseFrameRate(const proto::Targets& targets, const Tool& tool,
                             Layout& layout, Diagnostics& diagnostics) {
  const std::optional<double> rate =
      targets.has_frame_rate() ? targets.frame_rate() : tool.stated_rate;
  if (rate) {
    layout.time.unit_ns = 1e9 / *rate;
    diagnostics.notes.push_back(absl::StrCat("times are frames at ", *rate,
                                             " a second (targets.frame_rate)"));
    return absl::OkStatus();
  }
  const std::string ask = Quoted(layout.header(kTime).text) +
                          " counts frames; set targets.frame_rate";
  if (!targets.columns().has_time()) return BadInput(ask);
  diagnostics.warnings.push_back(ask + " (one a second was assumed)");
  layout.time.unit_ns = 1e9;
  return absl::OkStatus();
}

}  // namespace

absl::Status InferTimeFormat(const proto::Targets& targets, const Tool& tool,
                             Layout& layout, Diagnostics& diagnostics) {
  if (targets.has_time_unit() && targets.has_frame_rate())
    return BadInput("give targets.time_unit or targets.frame_rate, not both");
  const int column = layout.columns[layout.has(kDate) ? kDate : kTime];
  const Cells values = layout.table.Values(column);
  const bool dated = !values.empty() && IsDate(values[0]);
  if (targets.has_date_order()) {
    layout.time.date_order = targets.date_order();
  } else if (dated) {
    ASSIGN_OR_RETURN(
        layout.time.date_order,
        ChooseDateOrder(layout.table, column, KeyHints(), diagnostics));
  }
  if (dated || (!values.empty() && IsTimeOfDay(values[0])))
    return absl::OkStatus();

  const ColumnHeader& header = layout.header(kTime);
  layout.time.unit_is_given = targets.has_time_unit();
  std::string name = header.unit;
  std::string source;
  if (targets.has_time_unit()) {
    name = absl::AsciiStrToLower(
        proto::Targets::TimeUnit_Name(targets.time_unit()));
  } else if (targets.has_frame_rate() || header.counts_frames) {
    return ChooseFrameRate(targets, tool, layout, diagnostics);
  } else if (const Unit* own =
                 values.empty() ? nullptr : SplitUnit(values[0]).second) {
    name = own->words;
  } else if (name.empty() && HoldsMultiples(layout.table, column, 1)) {
    name = tool.time_unit;
    source =
        absl::StrCat(", as ", tool.name, " writes them (targets.time_unit)");
  }
  if (const Unit* unit = FindUnit(name, Quantity::kSpan)) {
    layout.time.unit_ns = unit->size;
    diagnostics.notes.push_back(absl::StrCat("times in ", unit->words, source));
  } else if (!name.empty()) {
    layout.time.unit_error =
        absl::StrCat("unknown unit ", Quoted(name),
                     "; set targets.time_unit to s, ms, us or ns");
  }
  return absl::OkStatus();
}

}  // namespace pacswarm
