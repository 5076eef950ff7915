// The folder of a study or a budget, from its start or resumption to its end.
#ifndef PACSWARM_STUDY_STORAGE_STUDY_FOLDER_H_
#define PACSWARM_STUDY_STORAGE_STUDY_FOLDER_H_

#include <filesystem>
#include <optional>
#include <vector>

#include "common/results/result_folder.h"
#include "study/execution/runner.h"
#include "study/plan.h"
#include "study/storage/journal.h"
#include "study/storage/tables.h"

namespace pacswarm {

// What a study left in its folder.
struct StudyResult {
  std::filesystem::path folder;
  proto::Study study;
  std::vector<PointRow> rows;
  // Why it stopped early, if it did.
  absl::Status ending;
};

class StudyFolder {
 public:
  // Starts `plan` in a folder, or resumes it there if that holds the same study
  // unfinished. Shards share the folder, and may all start at once.
  static absl::StatusOr<StudyFolder> Open(FolderRequest request,
                                          const StudyPlan& plan,
                                          std::optional<Shard> shard);
  // Opens a study to finish it from its journal.
  static absl::StatusOr<StudyFolder> OpenToMerge(
      const std::filesystem::path& path, proto::Study study);

  const std::filesystem::path& path() const { return folder_.path(); }
  Journal& journal() { return journal_; }

  // What study.json will hold, but for how the study went.
  proto::Study& study() { return study_; }

  // Tells the user the warnings so far, and the size if `bytes` are many.
  // Returns workers that keep `runs_done` up to date while this stays in place.
  Workers Begin(Workers workers, double bytes);

  // Writes the tables, as WriteTables does, and then study.json. A complete
  // study's journal is deleted.
  absl::StatusOr<StudyResult> Finish(const std::vector<int64_t>& points,
                                     const absl::Status& ending);

 private:
  StudyFolder(ResultFolder folder, Journal journal, proto::Study study,
              bool shared)
      : folder_(std::move(folder)),
        journal_(std::move(journal)),
        study_(std::move(study)),
        shared_(shared) {}

  void RecordProgress();

  ResultFolder folder_;
  Journal journal_;
  proto::Study study_;
  bool shared_;
  Duration next_record_{0};
};

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_STORAGE_STUDY_FOLDER_H_
