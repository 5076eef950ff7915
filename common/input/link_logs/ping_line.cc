#include "common/input/link_logs/ping_line.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "common/base/words.h"
#include "common/input/link_logs/probes.h"
#include "common/input/trajectories/cells/numbers.h"

namespace pacswarm {
namespace {

// In `shape`, "9" stands for a digit and "A" for a capital.
bool TakeShape(absl::string_view& text, absl::string_view shape) {
  const auto fits = [](char wanted, char c) {
    if (wanted == '9') return absl::ascii_isdigit(c);
    return wanted == 'A' ? absl::ascii_isupper(c) : wanted == c;
  };
  if (!std::ranges::equal(shape, text.substr(0, shape.size()), fits))
    return false;
  text.remove_prefix(shape.size());
  return true;
}

// Without the mark that a script put after its time.
absl::string_view AfterSeparator(absl::string_view text) {
  text = Trim(text);
  const bool marked = IsAmong(text.substr(0, text.find(' ')), ": - |");
  return marked ? text.substr(1) : text;
}

// What follows a time of day, if the line's first colon is in one.
absl::string_view AfterTimeOfDay(absl::string_view text) {
  constexpr size_t kLongestDate = 32;
  const size_t colon = text.find(':');
  if (colon == 0 || colon > kLongestDate) return text;
  absl::string_view rest = text.substr(colon - 1);
  // An address has more groups than a clock.
  if (!TakeShape(rest, "9:99:99") ||
      (rest.size() > 1 && rest[0] == ':' && rest[1] != ' ')) {
    return text;
  }
  rest.remove_prefix(std::min(rest.find(' '), rest.size()));
  for (const char* const shape : {" AM", " AAA 9999", " AAAA 9999"})
    TakeShape(rest, shape);
  return AfterSeparator(rest);
}

std::optional<PingField> FieldAt(absl::string_view body, size_t sign) {
  PingField field;
  field.rest = body.substr(sign + 1);
  field.below = body[sign] == '<';
  field.spaced = absl::StartsWith(field.rest, " ");
  field.rest = absl::StripLeadingAsciiWhitespace(field.rest);
  const std::optional<double> number = TakeNumber(field.rest);
  if (!number) return std::nullopt;
  field.number = *number;
  field.label = Trim(body.substr(0, sign));
  field.label.remove_prefix(field.label.find_last_of(" :") + 1);
  absl::string_view word = Trim(field.rest);
  word = word.substr(0, word.find_first_of(" \t"));
  if (!word.empty() && word.find_first_of("=<") == word.npos &&
      (absl::ascii_isalpha(word[0]) || !absl::ascii_isascii(word[0]))) {
    field.unit = word;
  }
  return field;
}

}  // namespace

std::optional<double> PingField::Seconds() const {
  if (unit.empty()) return std::nullopt;
  const Unit* const known = FindUnit(unit, Quantity::kSpan);
  const double seconds = (below ? number / 2 : number) /
                         (known == nullptr ? 1e3 : 1e9 / known->size);
  return seconds <= kMaxDelaySeconds ? std::optional(seconds) : std::nullopt;
}

PingLine::PingLine(absl::string_view text, int64_t line_number)
    : number(line_number), body(Trim(text)) {
  constexpr size_t kMostFields = 16;
  constexpr size_t kEpochDigits = 10;
  absl::ConsumePrefix(&body, "^C");
  if (const size_t close = body.find(']');
      close != body.npos && body[0] == '[') {
    stamp = ParseNumber(body.substr(1, close - 1));
    body.remove_prefix(close + 1);
  } else if (LeadingDigits(body) == kEpochDigits) {
    TakeNumber(body);
    body = AfterSeparator(body);
  }
  body = Trim(AfterTimeOfDay(body));
  for (size_t at = body.find_first_of("=<");
       at != body.npos && fields.size() < kMostFields;
       at = body.find_first_of("=<", at + 1)) {
    if (const auto field = FieldAt(body, at)) fields.push_back(*field);
  }
}

bool PingLine::SaysNothing() const {
  if (body.empty() || body[0] == '#') return true;
  if (absl::StrContains("$#>", body.back())) return true;
  const size_t command = body.find("ping ");
  return command != body.npos &&
         (body.substr(0, command).find_first_of("$#>") != body.npos ||
          absl::StartsWith(body.substr(command), "ping -"));
}

std::optional<double> TakeNumber(absl::string_view& text) {
  size_t size = LeadingDigits(text);
  if (size == 0) return std::nullopt;
  if (size < text.size() && (text[size] == '.' || text[size] == ',')) {
    const size_t decimals = LeadingDigits(text.substr(size + 1));
    if (decimals > 0) size += 1 + decimals;
  }
  std::string digits(text.substr(0, size));
  std::ranges::replace(digits, ',', '.');
  text.remove_prefix(size);
  return ParseNumber(digits);
}

std::optional<int64_t> AsCount(std::optional<double> number) {
  if (!number || *number < 0 || *number != std::floor(*number))
    return std::nullopt;
  return static_cast<int64_t>(std::min(*number, 1e15));
}

std::string PingTotals::Against(int64_t probes, int64_t replies) const {
  return absl::StrCat("the totals are ", sent, " sent and ", received,
                      " received, but the lines above show ", probes, " and ",
                      replies);
}

}  // namespace pacswarm
