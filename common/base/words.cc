#include "common/base/words.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "common/base/maths.h"

namespace pacswarm {
namespace {

template <typename Number>
std::optional<Number> Parse(absl::string_view text) {
  if (!absl::StartsWith(text, "+-")) absl::ConsumePrefix(&text, "+");
  Number number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || stop != end || !std::isfinite(number)) {
    return std::nullopt;
  }
  return number;
}

}  // namespace

absl::string_view Trim(absl::string_view text) {
  do {
    text = absl::StripAsciiWhitespace(text);
  } while (absl::ConsumePrefix(&text, "\u00a0") ||
           absl::ConsumeSuffix(&text, "\u00a0"));
  return text;
}

std::optional<double> ParseNumber(absl::string_view text) {
  return Parse<double>(text);
}

std::optional<long double> ParseWideNumber(absl::string_view text) {
  const std::optional<long double> number = Parse<long double>(text);
  return number ? std::optional(RoundWide(*number)) : std::nullopt;
}

std::string FormatNumber(double number) {
  // Readers of YAML 1.1 take "6e+06" for a string, so exponents are kept for
  // numbers that would be unreadable without one.
  const bool plain =
      number == 0 || (std::abs(number) >= 1e-6 && std::abs(number) < 1e15);
  const auto format =
      plain ? std::chars_format::fixed : std::chars_format::scientific;
  char text[32];
  return {text, std::to_chars(text, std::end(text), number, format).ptr};
}

std::string Printable(absl::string_view text, size_t limit) {
  size_t size = std::min(text.size(), limit);
  // Not in the middle of a UTF-8 character.
  while (size > 0 && size < text.size() && (text[size] & 0xc0) == 0x80) --size;
  std::string shown(text.substr(0, size));
  std::replace_if(shown.begin(), shown.end(), absl::ascii_iscntrl, ' ');
  return size < text.size() ? shown + "..." : shown;
}

std::string Quoted(absl::string_view text) {
  return absl::StrCat("\"", Printable(text), "\"");
}

std::string Counted(int64_t count, absl::string_view noun) {
  const char* const plural = absl::EndsWith(noun, "x") ? "es" : "s";
  return absl::StrCat(count, " ", noun, count == 1 ? "" : plural);
}

std::string RangesText(const std::set<int>& numbers,
                       absl::string_view separator) {
  std::vector<std::string> ranges;
  for (const int first : numbers) {
    if (numbers.contains(first - 1)) continue;
    int last = first;
    while (numbers.contains(last + 1)) ++last;
    ranges.push_back(first == last ? absl::StrCat(first)
                                   : absl::StrCat(first, "-", last));
  }
  return absl::StrJoin(ranges, separator);
}

int EditDistance(absl::string_view a, absl::string_view b) {
  std::vector cost(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return static_cast<int>(cost.back().back());
}

std::string ListText(std::vector<std::string> items, size_t most) {
  if (items.size() > most) {
    items[most] = absl::StrCat(items.size() - most, " more");
    items.resize(most + 1);
  }
  if (items.size() < 2) return absl::StrJoin(items, "");
  return absl::StrCat(absl::StrJoin(items.begin(), items.end() - 1, ", "),
                      " and ", items.back());
}

}  // namespace pacswarm
