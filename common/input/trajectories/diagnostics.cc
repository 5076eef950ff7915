#include "common/input/trajectories/diagnostics.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "common/base/words.h"

namespace pacswarm {

void LineTally::Add(int64_t line) {
  constexpr size_t kLinesNamed = 5;
  ++count_;
  lowest_.insert(std::ranges::upper_bound(lowest_, line), line);
  if (lowest_.size() > kLinesNamed) lowest_.pop_back();
}

std::string LineTally::Lines() const {
  std::vector<std::string> items(lowest_.size());
  std::ranges::transform(lowest_, items.begin(),
                         [](int64_t line) { return absl::StrCat(line); });
  if (count_ > std::ssize(lowest_))
    items.push_back(absl::StrCat(count_ - lowest_.size(), " more"));
  return (count_ == 1 ? "line " : "lines ") + ListText(items);
}

void LineTally::NoteDropped(const char* noun, const char* why,
                            Diagnostics& diagnostics) const {
  if (count_ == 0) return;
  diagnostics.notes.push_back(absl::StrCat("dropped ", Counted(count_, noun),
                                           *why == 0 ? "" : " ", why, " (",
                                           Lines(), ")"));
}

std::string Rounded(double number) {
  if (std::abs(number) < 0.1) return absl::StrFormat("%.2g", number);
  return FormatNumber(std::round(number * 100) / 100);
}

}  // namespace pacswarm
