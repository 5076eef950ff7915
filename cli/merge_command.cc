#include <CLI/CLI.hpp>

#include "cli/study_job.h"
#include "cli/study_text.h"
#include "cli/warnings.h"
#include "common/base/status.h"
#include "study/study.h"

namespace pacswarm {

Action MergeCommand(CLI::App& command) {
  const auto output = std::make_shared<OutputArguments>();
  command
      .add_option("folder", output->folder,
                  "The --out folder that the study's parts share")
      ->type_name("DIR")
      ->required();
  command.add_flag("--no-report", output->no_report,
                   "Do not write report.html");
  return [output] {
    ASSIGN_OR_RETURN(const StudyResult result, MergeStudy(output->folder));
    Warn(result.study.warnings());
    PrintStudy(result, "");
    return PresentStudy(result, *output);
  };
}

}  // namespace pacswarm
