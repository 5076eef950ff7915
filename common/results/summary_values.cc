#include "common/results/summary_values.h"

#include <cmath>

#include "absl/strings/str_split.h"

namespace pacswarm {

double ValueAt(const google::protobuf::Message& summary,
               const std::string& key) {
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(key, absl::MaxSplits('.', 1));
  const auto* field = summary.GetDescriptor()->FindFieldByName(parts.first);
  const google::protobuf::Reflection& access = *summary.GetReflection();
  if (!access.HasField(summary, field)) return NAN;
  if (!parts.second.empty()) {
    return ValueAt(access.GetMessage(summary, field), parts.second);
  }
  switch (field->cpp_type()) {
    case google::protobuf::FieldDescriptor::CPPTYPE_INT32:
      return access.GetInt32(summary, field);
    case google::protobuf::FieldDescriptor::CPPTYPE_INT64:
      return access.GetInt64(summary, field);
    default:
      return access.GetDouble(summary, field);
  }
}

}  // namespace pacswarm
