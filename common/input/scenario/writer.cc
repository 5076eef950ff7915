// The functions of scenario.h that write a scenario back.
#include "common/input/link_logs/link_log.h"
#include "common/input/scenario/samples.h"
#include "common/input/scenario/scenario.h"
#include "common/input/scenario/schema.h"
#include "common/input/trajectories/trajectory_file.h"
#include "yaml-cpp/emitter.h"

namespace pacswarm {
namespace {

void EmitSection(const Section& section, Listing listing, YAML::Emitter& out);

bool IsAtDefault(const Field& field, const Section& section) {
  const google::protobuf::Reflection& access = *section.GetReflection();
  if (field.is_repeated()) return access.FieldSize(section, &field) == 0;
  if (IsPoint(field)) return !access.HasField(section, &field);
  if (field.message_type() != nullptr) {
    const Section& inner = access.GetMessage(section, &field);
    return std::ranges::all_of(PresentFields(inner), [&](const Field* given) {
      return IsAtDefault(*given, inner);
    });
  }
  const std::unique_ptr<Section> empty(section.New());
  return ValueOrNull(field, section) == ValueOrNull(field, *empty);
}

void EmitList(const Field& field, const Section& section, Listing listing,
              YAML::Emitter& out) {
  const google::protobuf::Reflection& access = *section.GetReflection();
  const int size = access.FieldSize(section, &field);
  if (size == 0 || field.message_type() == nullptr) out << YAML::Flow;
  out << YAML::BeginSeq;
  for (int i = 0; i < size; ++i) {
    if (field.message_type() != nullptr) {
      EmitSection(access.GetRepeatedMessage(section, &field, i), listing, out);
    } else {
      out << YAML::DoubleQuoted << access.GetRepeatedString(section, &field, i);
    }
  }
  out << YAML::EndSeq;
}

void EmitField(const Field& field, const Section& section, Listing listing,
               YAML::Emitter& out) {
  if (field.is_repeated()) return EmitList(field, section, listing, out);
  const google::protobuf::Reflection& access = *section.GetReflection();
  // An inner section, such as link.burst, is off until it is given.
  const bool main_section =
      field.message_type() != nullptr &&
      field.containing_type() == proto::Scenario::descriptor();
  if (!access.HasField(section, &field) && !field.has_default_value() &&
      !main_section) {
    out << YAML::Null;
  } else if (field.message_type() != nullptr) {
    EmitSection(access.GetMessage(section, &field), listing, out);
  } else {
    // Only the kinds have a default, and they are plain words.
    if (field.cpp_type() == Field::CPPTYPE_STRING && !field.has_default_value())
      out << YAML::DoubleQuoted;
    out << ValueText(field, section);
  }
}

void EmitSection(const Section& section, Listing listing, YAML::Emitter& out) {
  const google::protobuf::Descriptor& type = *section.GetDescriptor();
  if (&type == proto::Point::descriptor()) {
    out << YAML::Flow << YAML::BeginSeq;
    for (int axis = 0; axis < 3; ++axis)
      out << ValueText(*type.field(axis), section);
    out << YAML::EndSeq;
    return;
  }
  if (&type == proto::Targets::Origin::descriptor() &&
      !static_cast<const proto::Targets::Origin&>(section).has_latitude()) {
    out << ValueText(*type.field(0), section);
    return;
  }
  out << YAML::BeginMap;
  for (int i = 0; i < section.GetDescriptor()->field_count(); ++i) {
    const Field& field = *section.GetDescriptor()->field(i);
    if (listing == Listing::kFingerprint && RuleOf(field).added() &&
        IsAtDefault(field, section)) {
      continue;
    }
    out << YAML::Key << field.name() << YAML::Value;
    EmitField(field, section, listing, out);
  }
  out << YAML::EndMap;
}

}  // namespace

std::string ScenarioToYaml(const proto::Scenario& options, Listing listing) {
  YAML::Emitter out;
  out.SetNullFormat(YAML::LowerNull);
  EmitSection(options, listing, out);
  return std::string(out.c_str()) + "\n";
}

std::map<std::string, std::string> ScenarioFiles(const Scenario& scenario,
                                                 Listing listing) {
  std::map<std::string, std::string> files;
  proto::Scenario options = scenario.options;
  if (scenario.trajectories != nullptr) {
    options.mutable_targets()->set_file("tracks.csv");
    files["tracks.csv"] =
        TrajectoriesToCsv(*scenario.trajectories, *options.mutable_targets());
  }
  if (scenario.samples != nullptr) {
    options.mutable_compute()->set_samples("samples.csv");
    files["samples.csv"] = SamplesToCsv(*scenario.samples);
  }
  if (scenario.link_samples != nullptr) {
    options.mutable_link()->set_samples("link_samples.csv");
    options.mutable_link()->clear_sample_interval();
    files["link_samples.csv"] = LinkSamplesToCsv(*scenario.link_samples);
  }
  files["scenario.yaml"] = ScenarioToYaml(options, listing);
  return files;
}

}  // namespace pacswarm
