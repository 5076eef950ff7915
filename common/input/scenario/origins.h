// Where each key of a scenario was given, so that a later check can point at
// it.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_ORIGINS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_ORIGINS_H_

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "common/base/status.h"

namespace pacswarm {

// What goes before a message about the keys with `prefix`, such as
// "fleet.mast.".
inline std::string About(const std::string& prefix) {
  return prefix.empty() ? ""
                        : "for " + prefix.substr(0, prefix.size() - 1) + ", ";
}

// Keys are dotted, with list items as in "link.outages[0].agent", and the
// entries of a fleet by name, as in "fleet.mast.count".
class Origins {
 public:
  // `location` is "FILE:LINE:" or a flag.
  void Record(const std::string& key, const std::string& location) {
    origins_[key] = {.key = key, .location = location, .order = ++count_};
  }

  // The keys below `prefix`, such as "station.", as if they had none. Errors
  // still give their whole names.
  Origins Below(const std::string& prefix) const {
    Origins inner;
    inner.prefix_ = prefix;
    for (const auto& [key, origin] : origins_) {
      if (key.starts_with(prefix))
        inner.origins_[key.substr(prefix.size())] = origin;
    }
    return inner;
  }

  // The same, and before them the scenario's own keys, which an entry of the
  // fleet inherits.
  Origins ForEntry(const std::string& prefix) const {
    Origins inner = Below(prefix);
    for (auto& [key, origin] : inner.origins_) origin.order += count_;
    inner.origins_.insert(origins_.begin(), origins_.end());
    return inner;
  }

  // Forgets the keys in the section or list `key`.
  void ForgetBelow(const std::string& key) {
    std::erase_if(origins_, [&key](const auto& entry) {
      return entry.first.starts_with(key + ".") ||
             entry.first.starts_with(key + "[");
    });
  }

  // Also true of a key that was given as null.
  bool Given(const std::string& key) const { return origins_.contains(key); }

  // Whether both were given, and both in the file.
  bool BothInFile(const std::string& a, const std::string& b) const {
    return InFile(a) && InFile(b);
  }

  bool InFile(const std::string& key) const {
    return Given(key) && origins_.at(key).location.ends_with(':');
  }
  bool GivenAfter(const std::string& a, const std::string& b) const {
    return Given(a) &&
           (!Given(b) || origins_.at(a).order > origins_.at(b).order);
  }

  // An error at whichever of `keys` was given last.
  absl::Status ErrorAt(const std::vector<std::string>& keys,
                       absl::string_view what) const {
    Origin last{.key = prefix_ + keys.front(), .location = ""};
    for (const std::string& candidate : keys) {
      const auto found = origins_.find(candidate);
      if (found != origins_.end() && found->second.order >= last.order)
        last = found->second;
    }
    const std::string entry =
        last.key.starts_with(prefix_) ? "" : About(prefix_);
    return BadInput(last.location, last.location.empty() ? "" : " ", last.key,
                    ": ", entry, what);
  }

 private:
  struct Origin {
    std::string key;
    std::string location;
    int order = 0;
  };

  std::map<std::string, Origin> origins_;
  int count_ = 0;
  std::string prefix_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_ORIGINS_H_
