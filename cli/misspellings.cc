#include "cli/misspellings.h"

#include <CLI/CLI.hpp>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

// The one of `names` that is most like `word`; empty if none is close.
std::string NearestName(const std::string& word,
                        const std::vector<std::string>& names) {
  const std::string typed = absl::AsciiStrToLower(Printable(word));
  const auto edits = [&](const std::string& name) {
    const int all = EditDistance(typed, name);
    return typed.size() > 2 && name.starts_with(typed) ? std::min(all, 1) : all;
  };
  const auto nearest = std::ranges::min_element(names, {}, edits);
  return nearest != names.end() && IsNearMiss(edits(*nearest), typed) ? *nearest
                                                                      : "";
}

absl::Status UnknownCommand(const CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands(nullptr))
    names.push_back(command->get_name());
  const std::string nearest = NearestName(word, names);
  return BadInput(Printable(word), ": unknown command; ",
                  nearest.empty()
                      ? "the commands are " + absl::StrJoin(names, ", ")
                      : "did you mean " + nearest + "?");
}

absl::Status CheckFlagSpelling(const CLI::App& command) {
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    // Those without a group are hidden.
    if (!option->get_group().empty())
      std::ranges::copy(option->get_lnames(), std::back_inserter(names));
  }
  for (const std::string& word : command.remaining()) {
    if (!word.starts_with("--")) continue;
    const std::string flag = word.substr(0, word.find('='));
    const std::string nearest = NearestName(flag.substr(2), names);
    if (!nearest.empty() && nearest != flag.substr(2)) {
      return BadInput(Printable(flag), ": unknown option; did you mean --",
                      nearest, "?");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckSpelling(const CLI::App& app) {
  const std::vector<std::string> unknown = app.remaining();
  if (app.get_subcommands().empty()) {
    return unknown.empty() || unknown.front().starts_with('-')
               ? CheckFlagSpelling(app)
               : UnknownCommand(app, unknown.front());
  }
  return CheckFlagSpelling(*app.get_subcommands().front());
}

}  // namespace pacswarm
