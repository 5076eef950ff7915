#include "common/input/link_logs/findings.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"

namespace pacswarm {

void Findings::Add(absl::string_view phrase, int64_t line,
                   absl::string_view detail) {
  auto found = std::ranges::find(findings_, phrase, &Finding::phrase);
  if (found == findings_.end())
    found = findings_.insert(found, {phrase, std::string(detail), {}});
  found->lines.Add(line);
}

std::vector<std::string> Findings::Texts() const {
  std::vector<std::string> texts(findings_.size());
  std::ranges::transform(findings_, texts.begin(), [](const Finding& finding) {
    return absl::StrCat(
        finding.lines.Lines(), ": ",
        absl::StrReplaceAll(finding.phrase, {{"$", finding.detail}}));
  });
  return texts;
}

}  // namespace pacswarm
