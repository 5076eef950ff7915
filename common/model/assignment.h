// The optimal assignment: pairs of a row and a column, each in at most one
// pair, whose gains have the greatest sum. Trackers match detections to tracks
// with it, and the scorer tracks to targets.
//
// Only the pairs that are offered count, so the time grows with the size of the
// clusters that they form, and not with that of the whole table. It uses
// shortest augmenting paths, as in Crouse, "On implementing 2D rectangular
// assignment algorithms" (2016). Its memory is used again by the next problem.
#ifndef PACSWARM_COMMON_MODEL_ASSIGNMENT_H_
#define PACSWARM_COMMON_MODEL_ASSIGNMENT_H_

#include <cmath>
#include <vector>

namespace pacswarm {

class Assignment {
 public:
  static constexpr int kNone = -1;

  void Reset(int rows, int columns);
  // In the order of the rows. A pair whose gain is not above 0 is never chosen.
  void Offer(int row, int column, double gain) {
    if (gain > 0) offers_.push_back({row, column, gain});
  }
  void Solve();

  int column_of(int row) const {
    return rows_[row].column < columns_count_ ? rows_[row].column : kNone;
  }
  int row_of(int column) const { return columns_[column].row; }

 private:
  struct Pair {
    int row;
    int column;
    double gain;
  };
  struct Row {
    int column = kNone;
    double price = 0;
    // Its offers.
    int first = 0;
    int end = 0;
  };
  struct Column {
    int row = kNone;
    double price = 0;
    // Of the search for one path.
    double distance = INFINITY;
    int reached_from = kNone;
    bool settled = false;
  };

  void Reach(int row, int column, double distance);
  void Augment(int start);

  int columns_count_ = 0;
  std::vector<Pair> offers_;
  std::vector<Row> rows_;
  // After the real ones, each row has one that stands for no pair.
  std::vector<Column> columns_;
  std::vector<int> reached_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_ASSIGNMENT_H_
