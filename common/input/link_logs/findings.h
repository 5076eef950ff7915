// What a reader has to say of some lines of a log, said once for each kind.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_FINDINGS_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_FINDINGS_H_

#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "common/input/trajectories/diagnostics.h"

namespace pacswarm {

class Findings {
 public:
  // `phrase` must outlive this. A "$" in it stands for the `detail` of the
  // first line that has that phrase.
  void Add(absl::string_view phrase, int64_t line,
           absl::string_view detail = "");

  // Such as "lines 3 and 4: PHRASE", in the order in which they were found.
  std::vector<std::string> Texts() const;

 private:
  struct Finding {
    absl::string_view phrase;
    std::string detail;
    LineTally lines;
  };
  std::vector<Finding> findings_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_FINDINGS_H_
