#include "common/base/time.h"

#include <cstdint>
#include <optional>
#include <utility>

#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

constexpr int64_t kSecond = 1'000'000'000;

// Largest first. The last two are the micro sign and the Greek letter.
constexpr std::pair<const char*, int64_t> kTimeUnits[] = {
    {"h", 3600 * kSecond}, {"min", 60 * kSecond}, {"s", kSecond},
    {"ms", 1'000'000},     {"us", 1000},          {"ns", 1},
    {"\u00b5s", 1000},     {"\u03bcs", 1000}};

}  // namespace

// absl::ParseDuration takes no exponent, space or "min", and reads "5m", which
// here could well be metres.
absl::StatusOr<Duration> ParseDuration(const std::string& text) {
  const absl::string_view trimmed = Trim(text);
  if (const std::optional<double> bare = ParseNumber(trimmed)) {
    if (*bare == 0) return Duration(0);
    return BadInput(Quoted(trimmed), " needs a unit: ns, us, ms, s, min or h");
  }
  for (const auto& [name, size] : kTimeUnits) {
    absl::string_view digits = trimmed;
    if (!absl::ConsumeSuffix(&digits, name)) continue;
    const std::optional<long double> number = ParseWideNumber(Trim(digits));
    if (!number) continue;
    if (*number < 0) return BadInput(Quoted(trimmed), " is negative");
    if (*number * size > kForever.count()) {
      return BadInput(Quoted(trimmed), " is longer than 1e9 s");
    }
    return Duration(std::llround(RoundWide(*number * size)));
  }
  return BadInput("expected a duration such as 5ms (ns, us, ms, s, min or h), ",
                  "got ", Quoted(trimmed));
}

std::string FormatDuration(Duration duration) {
  const int64_t count = duration.count();
  for (const auto& [name, size] : kTimeUnits) {
    const int64_t whole = count / size;
    const int64_t rest = std::abs(count % size);
    if (whole == 0 || (size > kSecond && rest != 0)) continue;
    if (rest == 0) return absl::StrCat(whole, name);
    std::string fraction = absl::StrFormat("%09d", rest * (kSecond / size));
    fraction.erase(fraction.find_last_not_of('0') + 1);
    return absl::StrCat(whole, ".", fraction, name);
  }
  return "0s";
}

}  // namespace pacswarm
