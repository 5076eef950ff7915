#include "common/results/json.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <sstream>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "google/protobuf/util/json_util.h"

namespace pacswarm {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

constexpr uintmax_t kMaxJsonBytes = 64 << 20;

std::string JsonObject(const Message& message, const std::string& indent);

// As RFC 3629 has it: in the shortest form, and without surrogates.
bool IsUtf8(const std::string& text) {
  constexpr uint32_t kLeastOfLength[] = {0, 0, 0x80, 0x800, 0x10000};
  for (size_t next = 0; next < text.size();) {
    const auto lead = static_cast<unsigned char>(text[next++]);
    const int length = std::countl_one(lead);
    if (length == 0) continue;
    if (length == 1 || length > 4) return false;
    uint32_t code = lead & (0x7F >> length);
    for (int i = 1; i < length; ++i) {
      if (next == text.size() || (text[next] & 0xC0) != 0x80) return false;
      code = code << 6 | (text[next++] & 0x3F);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < kLeastOfLength[length] || code > 0x10FFFF || surrogate) {
      return false;
    }
  }
  return true;
}

std::string JsonNumber(double value) {
  return std::isfinite(value) ? FormatNumber(value) : "null";
}

// `index` is -1 for a field that is not repeated.
std::string JsonValue(const Message& message, const FieldDescriptor* field,
                      int index, const std::string& indent) {
  const google::protobuf::Reflection& r = *message.GetReflection();
#define VALUE(Type)                        \
  (index < 0 ? r.Get##Type(message, field) \
             : r.GetRepeated##Type(message, field, index))
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_INT32:
      return absl::StrCat(VALUE(Int32));
    case FieldDescriptor::CPPTYPE_INT64:
      return absl::StrCat(VALUE(Int64));
    case FieldDescriptor::CPPTYPE_UINT32:
      return absl::StrCat(VALUE(UInt32));
    case FieldDescriptor::CPPTYPE_UINT64:
      return absl::StrCat(VALUE(UInt64));
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return JsonNumber(VALUE(Double));
    case FieldDescriptor::CPPTYPE_FLOAT:
      return JsonNumber(VALUE(Float));
    case FieldDescriptor::CPPTYPE_BOOL:
      return VALUE(Bool) ? "true" : "false";
    case FieldDescriptor::CPPTYPE_ENUM:
      return JsonString(std::string(VALUE(Enum)->name()));
    case FieldDescriptor::CPPTYPE_STRING:
      return JsonString(VALUE(String));
    case FieldDescriptor::CPPTYPE_MESSAGE:
      break;
  }
  return JsonObject(VALUE(Message), indent);
#undef VALUE
}

std::string JsonObject(const Message& message, const std::string& indent) {
  const std::string inner = indent + "  ";
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  std::string json = "{";
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const FieldDescriptor* field = message.GetDescriptor()->field(i);
    absl::StrAppend(&json, i > 0 ? "," : "", "\n", inner, "\"", field->name(),
                    "\": ");
    if (!field->is_repeated()) {
      json += reflection.HasField(message, field)
                  ? JsonValue(message, field, -1, inner)
                  : "null";
      continue;
    }
    json += "[";
    for (int j = 0; j < reflection.FieldSize(message, field); ++j) {
      absl::StrAppend(&json, j > 0 ? ", " : "",
                      JsonValue(message, field, j, inner));
    }
    json += "]";
  }
  return absl::StrCat(json, "\n", indent, "}");
}

// Protobuf would leave a null out of a list, and so move the numbers after it.
std::string WithNaNsInLists(absl::string_view json) {
  std::string text;
  char last = ' ';  // Other than white space.
  for (size_t i = 0; i < json.size(); ++i) {
    const size_t start = i;
    if (json[i] == '"') {
      for (++i; i < json.size() && json[i] != '"'; ++i)
        i += json[i] == '\\' ? 1 : 0;
    } else if ((last == '[' || last == ',') && json.substr(i, 4) == "null") {
      text += "\"NaN\"";
      i += 3;
      continue;
    }
    absl::StrAppend(&text, json.substr(start, i + 1 - start));
    if (!absl::ascii_isspace(json[start])) last = json[start];
  }
  return text;
}

}  // namespace

std::string ToJson(const Message& message) {
  return JsonObject(message, "") + "\n";
}

std::string JsonString(const std::string& text) {
  // A file name need not be UTF-8, but JSON must: read such bytes as Latin-1.
  const bool utf8 = IsUtf8(text);
  std::string json = "\"";
  for (const unsigned char c : text) {
    if (c == '"' || c == '\\') {
      json += '\\';
      json += c;
    } else if (c < 0x20 || c == '<' || (c >= 0x80 && !utf8)) {
      absl::StrAppendFormat(&json, "\\u%04x", c);
    } else {
      json += c;
    }
  }
  return json + "\"";
}

absl::Status ReadJson(const std::filesystem::path& file, Message& message) {
  std::error_code error;
  const uintmax_t size = std::filesystem::file_size(file, error);
  if (error) return BadInput(file.string(), ": ", error.message());
  if (size > kMaxJsonBytes) return BadInput(file.string(), ": over 64 MiB");
  std::ifstream stream(file);
  if (!stream) return BadInput(file.string(), ": cannot be read");
  std::ostringstream contents;
  contents << stream.rdbuf();
  const std::string text =
      WithNaNsInLists(absl::StripPrefix(contents.str(), "\xEF\xBB\xBF"));
  google::protobuf::util::JsonParseOptions options;
  options.ignore_unknown_fields = true;
  const auto status =
      google::protobuf::util::JsonStringToMessage(text, &message, options);
  if (status.ok()) return absl::OkStatus();
  const std::string what(status.message());
  return BadInput(file.string(), ": ", what.substr(0, what.find('\n')));
}

}  // namespace pacswarm
