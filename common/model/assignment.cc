#include "common/model/assignment.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pacswarm {

void Assignment::Reset(int rows, int columns) {
  columns_count_ = columns;
  offers_.clear();
  rows_.assign(rows, {});
  columns_.assign(columns + rows, {});
}

void Assignment::Solve() {
  // Mostly no row and no column is offered twice.
  bool contested = false;
  for (int i = 0; i < std::ssize(offers_); ++i) {
    const Pair& offer = offers_[i];
    Row& row = rows_[offer.row];
    contested = contested || row.end > 0 || columns_[offer.column].row != kNone;
    if (row.end == 0) row.first = i;
    row.end = i + 1;
    row.column = offer.column;
    columns_[offer.column].row = offer.row;
  }
  if (!contested) return;
  for (const Pair& offer : offers_)
    rows_[offer.row].column = columns_[offer.column].row = kNone;
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (rows_[row].end > 0) Augment(row);
  }
}

void Assignment::Reach(int row, int column, double distance) {
  Column& reached = columns_[column];
  distance -= rows_[row].price + reached.price;
  if (reached.settled || distance >= reached.distance) return;
  if (reached.reached_from == kNone) reached_.push_back(column);
  reached.distance = distance;
  reached.reached_from = row;
}

// Dijkstra's search, from `start` to the nearest column that is free.
void Assignment::Augment(int start) {
  reached_.clear();
  double length = 0;
  int last = kNone;
  for (int row = start; row != kNone; row = columns_[last].row) {
    for (int i = rows_[row].first; i < rows_[row].end; ++i)
      Reach(row, offers_[i].column, length - offers_[i].gain);
    Reach(row, columns_count_ + row, length);
    last = std::ranges::min(reached_, {}, [&](int column) {
      return columns_[column].settled ? INFINITY : columns_[column].distance;
    });
    columns_[last].settled = true;
    length = columns_[last].distance;
  }
  rows_[start].price += length;
  for (const int index : reached_) {
    Column& column = columns_[index];
    if (!column.settled || index == last) continue;
    rows_[column.row].price += length - column.distance;
    column.price -= length - column.distance;
  }
  for (int column = last; column != kNone;) {
    const int row = columns_[column].row = columns_[column].reached_from;
    std::swap(rows_[row].column, column);
  }
  for (const int index : reached_)
    columns_[index] = {columns_[index].row, columns_[index].price};
}

}  // namespace pacswarm
