#include "common/input/text/row_reader.h"

#include <algorithm>
#include <cstdio>
#include <ios>
#include <utility>

#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

class ViewBuffer : public std::streambuf {
 public:
  explicit ViewBuffer(absl::string_view text) {
    char* const start = const_cast<char*>(text.data());  // Only ever read.
    setg(start, start, start + text.size());
  }
};

}  // namespace

RowReader::RowReader(std::string name, absl::string_view text, char delimiter,
                     int64_t first_line)
    : RowReader(std::move(name), std::make_unique<ViewBuffer>(text),
                delimiter) {
  line_ = next_line_ = first_line;
}

RowReader::RowReader(std::string name, std::unique_ptr<std::streambuf> input,
                     char delimiter)
    : name_(std::move(name)), input_(std::move(input)), delimiter_(delimiter) {}

absl::StatusOr<bool> RowReader::Next() {
  while (true) {
    ASSIGN_OR_RETURN(const bool more, NextEvenIfBlank());
    if (!more || !IsBlank()) return more;
  }
}

absl::StatusOr<bool> RowReader::NextEvenIfBlank() {
  // A std::filebuf reports a failed read by throwing.
  try {
    if (input_->sgetc() == EOF) return false;
    RETURN_IF_ERROR(ReadRow());
  } catch (const std::ios_base::failure& failure) {
    return Error(failure.code().message());
  }
  return true;
}

bool RowReader::IsBlank() const {
  return std::ranges::all_of(cells_, &std::string::empty);
}

absl::Status RowReader::Error(const std::string& what) const {
  return BadInput(name_, ":", line_, ": ", what);
}

// The cells of the previous row are overwritten, to spare their allocation.
absl::Status RowReader::ReadRow() {
  line_ = next_line_;
  size_t count = 0;
  char* end = cell_.data();
  bool in_quotes = false;
  bool was_quoted = false;
  const auto cell = [&] {
    return Trim(absl::string_view(cell_.data(), end - cell_.data()));
  };
  const auto end_cell = [&] {
    const absl::string_view text = cell();
    if (delimiter_ != ' ' || was_quoted || !text.empty()) {
      if (count == cells_.size()) cells_.emplace_back();
      cells_[count++].assign(text.data(), text.size());
    }
    end = cell_.data();
    was_quoted = false;
  };
  for (size_t size = 0; size <= kMaxRowBytes; ++size) {
    const int next = input_->sbumpc();
    if (next == '\n') ++next_line_;
    if (in_quotes) {
      if (next == EOF) break;
      if (next == '"' && input_->sgetc() != '"') {
        in_quotes = false;
      } else {
        *end++ = static_cast<char>(next == '"' ? input_->sbumpc() : next);
      }
    } else if (next == '\n' || next == EOF) {
      end_cell();
      cells_.resize(count);
      return absl::OkStatus();
    } else if (next == delimiter_ || (delimiter_ == ' ' && next == '\t')) {
      end_cell();
    } else if (next == '"' && cell().empty()) {
      in_quotes = was_quoted = true;
    } else {
      *end++ = static_cast<char>(next);
    }
  }
  return Error(in_quotes ? "a quote is never closed"
                         : "the line is longer than 64 KiB");
}

}  // namespace pacswarm
