// Splits delimited text into rows of cells, a row at a time.
#ifndef PACSWARM_COMMON_INPUT_TEXT_ROW_READER_H_
#define PACSWARM_COMMON_INPUT_TEXT_ROW_READER_H_

#include <cstdint>
#include <memory>
#include <streambuf>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace pacswarm {

// Quotes work as in RFC 4180, so a cell may span lines. Cells are trimmed.
class RowReader {
 public:
  static constexpr size_t kMaxRowBytes = 1 << 16;

  // `name` is for messages. A space as `delimiter` stands for any run of spaces
  // and tabs.
  RowReader(std::string name, std::unique_ptr<std::streambuf> input,
            char delimiter);

  // Reads `text`, which must outlive this and starts on `first_line`.
  RowReader(std::string name, absl::string_view text, char delimiter,
            int64_t first_line = 1);

  // Moves to the next row that is not blank; false at the end.
  absl::StatusOr<bool> Next();
  absl::StatusOr<bool> NextEvenIfBlank();

  // Whether all of the row's cells are empty.
  bool IsBlank() const;

  const std::vector<std::string>& cells() const { return cells_; }

  // The line that the row starts on, from 1.
  int64_t line() const { return line_; }

  // InvalidArgument, as "NAME:LINE: what".
  absl::Status Error(const std::string& what) const;

 private:
  absl::Status ReadRow();

  std::string name_;
  std::unique_ptr<std::streambuf> input_;
  char delimiter_;
  std::vector<std::string> cells_;
  std::string cell_ = std::string(kMaxRowBytes + 1, 0);  // The one being read.
  int64_t line_ = 1;
  int64_t next_line_ = 1;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TEXT_ROW_READER_H_
