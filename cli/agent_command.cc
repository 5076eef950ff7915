#include <CLI/CLI.hpp>

#include "agent/agent_process.h"
#include "cli/arguments.h"

namespace pacswarm {

Action AgentCommand(CLI::App& command) {
  const auto client = std::make_shared<ClientArguments>();
  const auto id = std::make_shared<std::optional<int>>();
  client->Declare(command);
  command
      .add_option("--id", *id,
                  "The number of the agent to be, counted from 0\n"
                  "(default: any that is not taken)")
      ->type_name("N");
  return [client, id] {
    return client->Run([&](const JoinOptions& options) {
      return RunAgentProcess(options, *id);
    });
  };
}

}  // namespace pacswarm
