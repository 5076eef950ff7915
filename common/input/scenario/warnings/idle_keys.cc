#include "common/input/scenario/warnings/idle_keys.h"

#include "absl/strings/str_cat.h"
#include "common/input/scenario/presets.h"
#include "common/input/scenario/schema.h"
#include "common/input/scenario/warnings/key_conditions.h"

namespace pacswarm {

namespace {

class IdleKeyFinder {
 public:
  explicit IdleKeyFinder(const Scenario& scenario) : scenario_(scenario) {}

  // `usual` holds the section's defaults and preset. `inherited` is why the
  // whole section is idle, or empty.
  void Visit(const Section& section, const Section& usual,
             const std::string& prefix, const std::string& inherited) {
    const google::protobuf::Reflection& access = *section.GetReflection();
    for (int i = 0; i < section.GetDescriptor()->field_count(); ++i) {
      const Field& field = *section.GetDescriptor()->field(i);
      const std::string key = JoinKey(prefix, field.name());
      if (field.is_repeated()) {
        VisitList(field, section, key, inherited);
        continue;
      }
      const std::string reason = Reason(field, section, inherited);
      if (IsPoint(field)) {
        if (reason.empty()) continue;
        found_.push_back({key, access.HasField(section, &field), reason});
      } else if (field.message_type() != nullptr) {
        Visit(access.GetMessage(section, &field),
              access.GetMessage(usual, &field), key, reason);
      } else if (!reason.empty()) {
        const bool changed =
            access.HasField(section, &field) &&
            ValueOrNull(field, section) != ValueOrNull(field, usual);
        found_.push_back({key, changed, reason});
      }
    }
  }

  const std::vector<IdleKey>& found() const { return found_; }

 private:
  std::string Reason(const Field& field, const Section& section,
                     std::string reason) const {
    for (const int condition : RuleOf(field).applies()) {
      if (!reason.empty()) break;
      reason = WhyNot(static_cast<proto::Rule::Condition>(condition), scenario_,
                      field, section);
    }
    return reason;
  }

  void VisitList(const Field& field, const Section& section,
                 const std::string& key, const std::string& inherited) {
    const google::protobuf::Reflection& access = *section.GetReflection();
    for (int i = 0; i < access.FieldSize(section, &field); ++i) {
      const std::string reason = Reason(
          field, access.GetRepeatedMessage(section, &field, i), inherited);
      if (!reason.empty()) {
        found_.push_back({absl::StrCat(key, "[", i, "]"), true, reason});
      }
    }
  }

  const Scenario& scenario_;
  std::vector<IdleKey> found_;
};

}  // namespace

std::vector<IdleKey> IdleKeys(const Scenario& scenario) {
  proto::Scenario usual;
  if (scenario.options.link().has_preset()) {
    *usual.mutable_link() = PresetLink(scenario.options.link().preset());
  }
  IdleKeyFinder finder(scenario);
  finder.Visit(scenario.options, usual, "", "");
  return finder.found();
}

}  // namespace pacswarm
