#include "common/input/scenario/keys.h"

#include <algorithm>
#include <limits>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

using google::protobuf::Descriptor;

void ListKeys(const Descriptor& type, const std::string& section,
              std::vector<std::string>& keys) {
  for (int i = 0; i < type.field_count(); ++i) {
    const std::string key = JoinKey(section, type.field(i)->name());
    keys.push_back(key);
    const Descriptor* inner = type.field(i)->message_type();
    if (inner != nullptr && !IsPoint(*type.field(i))) {
      ListKeys(*inner, key, keys);
    }
  }
}

bool IsWithin(const std::string& section, const std::string& key) {
  return section.empty() || key.starts_with(section + ".");
}

// The key whose last part is most like `name`; empty if none is close. A key
// deeper in `section` has to be closer than one of its own to win, and a key
// outside it comes last, and has to have that very name.
std::string NearestKey(const std::string& section, const std::string& name) {
  const std::string typed = absl::AsciiStrToLower(Printable(name));
  std::string nearest;
  int least = std::numeric_limits<int>::max();
  for (const std::string& key : AllKeys()) {
    const std::string last = key.substr(key.rfind('.') + 1);
    int edits = EditDistance(typed, last);
    if (typed.size() > 2 && last.find(typed) != std::string::npos) {
      edits = std::min(edits, 1);
    }
    const bool here = key == JoinKey(section, last);
    if (!IsWithin(section, key) && last != typed) continue;
    if (!IsNearMiss(edits, typed) || (!here && edits > 2)) continue;
    const int cost =
        2 * edits + (here ? 0 : 1) + (IsWithin(section, key) ? 0 : 100);
    if (cost < least) {
      least = cost;
      nearest = key;
    }
  }
  return nearest;
}

// "link.outages[2]" as "link.outages".
std::string WithoutItems(const std::string& key) {
  std::string plain;
  for (const absl::string_view part : absl::StrSplit(key, '.')) {
    plain = JoinKey(plain, std::string(part.substr(0, part.find('['))));
  }
  return plain;
}

}  // namespace

std::vector<std::string> AllKeys() {
  std::vector<std::string> keys;
  ListKeys(*proto::Scenario::descriptor(), "", keys);
  return keys;
}

absl::StatusOr<const Field*> FindField(const Descriptor& type,
                                       const std::string& section,
                                       const std::string& name) {
  if (const Field* field = type.FindFieldByName(name)) return field;
  const std::string nearest = NearestKey(WithoutItems(section), name);
  if (!nearest.empty() && IsWithin(WithoutItems(section), nearest)) {
    return BadInput("unknown key; did you mean ", nearest, "?");
  }
  std::vector<std::string> names(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) names[i] = type.field(i)->name();
  return BadInput("unknown key; the keys here are ", absl::StrJoin(names, ", "),
                  nearest.empty() ? "" : "; did you mean " + nearest + "?");
}

absl::StatusOr<std::vector<KeyPart>> SplitKey(const std::string& key) {
  const std::vector<std::string> names =
      absl::StrSplit(absl::StrReplaceAll(key, {{"[", "."}, {"]", ""}}), '.');
  std::vector<KeyPart> parts;
  const Descriptor* type = proto::Scenario::descriptor();
  std::string section;
  for (const std::string& name : names) {
    if (type == nullptr) return BadInput(section, " has no keys below it");
    if (!parts.empty() && parts.back().field->is_repeated() &&
        parts.back().item < 0) {
      if (absl::SimpleAtoi(name, &parts.back().item) &&
          parts.back().item >= 0) {
        continue;
      }
      return BadInput(section, " is a list; name an item, as in ", section,
                      "[0]");
    }
    ASSIGN_OR_RETURN(const Field* field, FindField(*type, section, name));
    parts.push_back({.field = field});
    type = field->message_type();
    section = JoinKey(section, name);
  }
  return parts;
}

}  // namespace pacswarm
