// What the user is told about how a track file was read.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_DIAGNOSTICS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_DIAGNOSTICS_H_

#include <cstdint>
#include <string>
#include <vector>

namespace pacswarm {

// Phrases without the file's name.
struct Diagnostics {
  std::vector<std::string> notes;  // What was inferred, or dropped.
  // Where another reading is plausible. Each names the key that decides.
  std::vector<std::string> warnings;
};

// Counts rows, and keeps the lowest few of their line numbers.
class LineTally {
 public:
  void Add(int64_t line);
  int64_t count() const { return count_; }
  int64_t first() const { return lowest_.front(); }

  // Such as "line 7", or "lines 2, 3, 4, 9, 12 and 40 more".
  std::string Lines() const;

  // Notes "dropped 2 NOUNs WHY (lines 2 and 3)", if there are any.
  void NoteDropped(const char* noun, const char* why,
                   Diagnostics& diagnostics) const;

 private:
  int64_t count_ = 0;
  std::vector<int64_t> lowest_;
};

// `number` to two decimals, or to two digits if it is smaller than that.
std::string Rounded(double number);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_DIAGNOSTICS_H_
