#include "common/base/histogram.h"

#include <cmath>

namespace pacswarm {

double Histogram::Mean() const { return count_ > 0 ? sum_ / count_ : NAN; }

double Histogram::Quantile(double share) const {
  int64_t rank = std::max<int64_t>(1, std::ceil(share * count_));
  for (const std::unique_ptr<Octave>& octave : octaves_) {
    if (!octave) continue;
    for (const Bucket& bucket : *octave) {
      rank -= bucket.count;
      if (rank <= 0) return std::bit_cast<double>(bucket.largest_bits);
    }
  }
  return NAN;
}

}  // namespace pacswarm
