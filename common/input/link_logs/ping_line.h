// One line of a ping program's output, by its layout. The words around its
// numbers may be in any language, and garbled by a code page.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PING_LINE_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PING_LINE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace pacswarm {

// Such as "ttl=64", "time<1ms" or "Lost = 3".
struct PingField {
  // As a delay, in milliseconds unless another unit is known. Nothing if no
  // unit follows, or it is over kMaxDelaySeconds.
  std::optional<double> Seconds() const;

  absl::string_view label;
  double number = 0;
  bool below = false;      // It has "<" in place of "=".
  bool spaced = false;     // A space follows the "=".
  absl::string_view unit;  // The word after the number, unless it is a label.
  absl::string_view rest;  // All that follows the number.
};

struct PingLine {
  // Sets apart a time that the program or a script put in front.
  PingLine(absl::string_view text, int64_t line_number);

  // Blank, a comment, a prompt, or the command itself.
  bool SaysNothing() const;

  int64_t number;
  std::optional<double> stamp;    // In seconds, from "[1700000000.25]".
  absl::string_view body;         // Trimmed, and without any time in front.
  std::vector<PingField> fields;  // The first 16.
};

// Takes a number with either decimal mark off the start of `text`.
std::optional<double> TakeNumber(absl::string_view& text);

// `number` as a count, cut to a size that cannot overflow.
std::optional<int64_t> AsCount(std::optional<double> number);

// What a closing line says.
struct PingTotals {
  // For kTotalsDiffer.
  std::string Against(int64_t probes, int64_t replies) const;

  int64_t sent = 0;
  int64_t received = 0;
  std::optional<double> seconds = {};  // From the first probe to the last.
};

// Phrases for Findings.
inline constexpr char kNotUnderstood[] =
    "not understood, as in $, so a lost probe may have been missed; mend or "
    "remove such lines in the file of link.samples";
inline constexpr char kTotalsDiffer[] =
    "$, so the losses that are played may be wrong; give link.samples the "
    "whole output, unfiltered";

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PING_LINE_H_
