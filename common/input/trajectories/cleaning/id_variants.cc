#include "common/input/trajectories/cleaning/id_variants.h"

#include <algorithm>
#include <map>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

std::string CanonicalId(const std::string& name) {
  const std::string text = absl::StrReplaceAll(absl::AsciiStrToLower(name),
                                               {{" ", ""}, {"\u00a0", ""}});
  std::string plain;
  for (size_t i = 0; i < text.size(); ++i) {
    const bool leading = plain.empty() || (!absl::ascii_isdigit(plain.back()) &&
                                           plain.back() != '.');
    if (text[i] != '0' || !leading || !absl::ascii_isdigit(text[i + 1]))
      plain += text[i];
  }
  // Tables that hold their ids as real numbers write 7 as 7.0.
  if (plain.ends_with(".0") && ParseNumber(plain))
    plain.resize(plain.size() - 2);
  return plain;
}

// Whether passing between the spellings is no faster than moving within them.
bool MoveAsOne(const FixGeometry& geometry, const std::vector<Fix>& a,
               const std::vector<Fix>& b) {
  double within = 0;
  for (const std::vector<Fix>* fixes : {&a, &b}) {
    for (size_t i = 1; i < fixes->size(); ++i) {
      if (IsEarlier((*fixes)[i - 1], (*fixes)[i]))
        within = std::max(within, geometry.Speed((*fixes)[i - 1], (*fixes)[i]));
    }
  }
  if (a.size() + b.size() == 2) return a[0].time_ns != b[0].time_ns;
  return std::ranges::all_of(b, [&](const Fix& fix) {
    const auto next = std::lower_bound(a.begin(), a.end(), fix, IsEarlier);
    return (next == a.end() || geometry.Speed(fix, *next) <= 3 * within) &&
           (next == a.begin() || geometry.Speed(next[-1], fix) <= 3 * within);
  });
}

}  // namespace

void JoinIdVariants(const FixGeometry& geometry,
                    std::vector<Trajectory>& trajectories,
                    Diagnostics& diagnostics) {
  std::map<std::string, Trajectory*> first_of;
  std::vector<std::string> joined;
  std::vector<std::string> apart;
  for (Trajectory& other : trajectories) {
    Trajectory& first =
        *first_of.emplace(CanonicalId(other.name), &other).first->second;
    if (&first == &other) continue;
    const bool one = MoveAsOne(geometry, first.fixes, other.fixes);
    (one ? joined : apart)
        .push_back(absl::StrCat(Quoted(other.name), one ? " as " : " from ",
                                Quoted(first.name)));
    if (!one) continue;
    const auto middle = first.fixes.insert(
        first.fixes.end(), other.fixes.begin(), other.fixes.end());
    std::inplace_merge(first.fixes.begin(), middle, first.fixes.end(),
                       IsEarlier);
    other.fixes = {};
  }
  std::erase_if(trajectories,
                [](const Trajectory& t) { return t.fixes.empty(); });
  if (!joined.empty()) {
    diagnostics.notes.push_back("took the id " + ListText(joined, 3) +
                                " (targets.clean)");
  }
  if (!apart.empty()) {
    diagnostics.notes.push_back("told the id " + ListText(apart, 3) +
                                ", as they do not move as one target");
  }
}

}  // namespace pacswarm
