#include "runtime/python.h"

#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "agent/python_host.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/model/mission.h"
#include "common/model/swarm.h"
#include "runtime/executable.h"

namespace pacswarm {
namespace {

// The folder that holds the package: in a build, under a prefix, or around the
// executable, as pip installs it. Empty if there is none.
std::filesystem::path FindPackage() {
  for (const char* place : {"python", "../lib/pacswarm", "../.."}) {
    const std::filesystem::path folder =
        (Executable().parent_path() / place).lexically_normal();
    std::error_code ignored;
    if (std::filesystem::exists(folder / "pacswarm/_command_line.py", ignored))
      return folder;
  }
  return {};
}

// Whether an argument, or its value after "=", is a file that can be read only
// once.
bool NamesStream(const std::string& word) {
  std::error_code ignored;
  const auto status =
      std::filesystem::status(word.substr(word.rfind('=') + 1), ignored);
  return std::filesystem::is_fifo(status) ||
         std::filesystem::is_character_file(status) ||
         std::filesystem::is_socket(status);
}

}  // namespace

absl::Status LoadPlanners(proto::Scenario& scenario) {
  const Swarm swarm(scenario);
  for (const Swarm::Type& type : swarm.types()) {
    if (!PlansInPython(*type.keys)) continue;
    if (PythonHost::current == nullptr) return NeedsPython();
    const bool own = type.entry->planner().has_python();
    const absl::StatusOr<std::string> digest =
        PythonHost::current->Load(type.keys->planner().python());
    if (absl::IsCancelled(digest.status())) return digest.status();
    if (!digest.ok()) {
      return BadInput(own ? type.prefix() : "",
                      "planner.python: ", digest.status().message());
    }
    proto::Planner& planner =
        own ? *std::ranges::find(*scenario.mutable_fleet(), type.entry->name(),
                                 &proto::FleetEntry::name)
                   ->mutable_planner()
            : *scenario.mutable_planner();
    planner.set_python_digest(*digest);
  }
  return absl::OkStatus();
}

absl::Status RestartInPython(const std::vector<std::string>& words) {
  const std::filesystem::path package = FindPackage();
  if (package.empty()) {
    return BadInput(
        "planner.python: this pacswarm was built without Python; use the one "
        "that `pip install .` "
        "or deploy/install.sh installs (see docs/planners.md)");
  }
  if (const auto stream = std::ranges::find_if(words, NamesStream);
      stream != words.end()) {
    return BadInput("planner.python: ", Printable(*stream),
                    " cannot be read again once Python has started; give a "
                    "file, and not a pipe");
  }
  const char* chosen = std::getenv(kPythonVariable);
  // No file of the working folder may pass for a module of the package.
  std::vector<std::string> command = {
      chosen != nullptr ? chosen : PACSWARM_PYTHON, "-c",
      "import sys; sys.path = [sys.argv.pop(1), *filter(None, sys.path)]; "
      "from pacswarm._command_line import main; del sys.path[0]; main()",
      package};
  command.insert(command.end(), words.begin() + 1, words.end());
  std::vector<char*> pointers(command.size() + 1);
  std::ranges::transform(command, pointers.begin(),
                         [](std::string& word) { return word.data(); });
  execvp(pointers[0], pointers.data());
  return Failure("planner.python: cannot start ", command[0], ": ",
                 std::strerror(errno), "; set ", kPythonVariable,
                 " to the interpreter that has the package");
}

}  // namespace pacswarm
