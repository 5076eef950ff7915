// Quantiles of a stream of non-negative numbers, in memory that does not grow
// with its length. A quantile is a value that occurred, within 0.1% of the
// exact one; values below 2^-40 share one bucket.
#ifndef PACSWARM_COMMON_BASE_HISTOGRAM_H_
#define PACSWARM_COMMON_BASE_HISTOGRAM_H_

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>

namespace pacswarm {

class Histogram {
 public:
  void Add(double value) {
    // A double's exponent and leading bits are its place on a log scale, and
    // those of a number that is not negative sort as an integer does.
    const int64_t bits = std::bit_cast<int64_t>(value);
    const int64_t index =
        (std::clamp(bits, kLowest, kHighest) - kLowest) >> (52 - kBits);
    std::unique_ptr<Octave>& octave = octaves_[index >> kBits];
    if (!octave) [[unlikely]]
      octave = std::make_unique<Octave>();
    Bucket& bucket = (*octave)[index & ((1 << kBits) - 1)];
    ++bucket.count;
    // Without a branch, nothing has to wait for the bucket to reach the cache.
    bucket.largest_bits +=
        std::max<int64_t>(std::max<int64_t>(bits, 0) - bucket.largest_bits, 0);
    ++count_;
    sum_ += value;
  }

  int64_t count() const { return count_; }
  // Both are NaN while the histogram is empty.
  double Mean() const;
  double Quantile(double share) const;

 private:
  static constexpr int kBits = 10;
  static constexpr int64_t kLowest = std::bit_cast<int64_t>(0x1p-40);
  static constexpr int64_t kHighest = std::bit_cast<int64_t>(0x1p87);

  struct Bucket {
    int64_t count = 0;
    int64_t largest_bits = 0;
  };
  using Octave = std::array<Bucket, 1 << kBits>;

  std::array<std::unique_ptr<Octave>, 128> octaves_;
  int64_t count_ = 0;
  double sum_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_BASE_HISTOGRAM_H_
