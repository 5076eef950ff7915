#include "common/base/maths.h"

#include <sleef.h>

#include <cmath>
#include <limits>

#include "common/base/lanes.h"

// The function of two lanes. Every variant of the set gives the same bits.
#if defined(__x86_64__)
#define PACSWARM_SLEEF_PAIR(name, error) Sleef_cinz_##name##d2_##error##sse2
#elif defined(__aarch64__)
#define PACSWARM_SLEEF_PAIR(name, error) \
  Sleef_cinz_##name##d2_##error##advsimdnofma
#endif

namespace pacswarm {

SineCosine SinCos(double angle) {
  const auto both = Sleef_cinz_sincosd1_u35purec(angle);
  return {both.x, both.y};
}

double Atan(double x) { return Sleef_cinz_atand1_u35purec(x); }
double Atan2(double y, double x) { return Sleef_cinz_atan2d1_u35purec(y, x); }

#ifdef PACSWARM_SLEEF_PAIR

std::array<SineCosine, 2> SinCosPair(double first, double second) {
  const auto both = PACSWARM_SLEEF_PAIR(sincos, u35)(Double2{first, second});
  return {{{both.x[0], both.y[0]}, {both.x[1], both.y[1]}}};
}

std::array<double, 2> Atan2Pair(double y0, double x0, double y1, double x1) {
  const Double2 angles =
      PACSWARM_SLEEF_PAIR(atan2, u35)(Double2{y0, y1}, Double2{x0, x1});
  return {angles[0], angles[1]};
}

// Two lanes of this one are quicker than one.
double Exp(double x) { return PACSWARM_SLEEF_PAIR(exp, u10)(Double2{x, x})[0]; }

#else

std::array<SineCosine, 2> SinCosPair(double first, double second) {
  return {SinCos(first), SinCos(second)};
}

std::array<double, 2> Atan2Pair(double y0, double x0, double y1, double x1) {
  return {Atan2(y0, x0), Atan2(y1, x1)};
}

double Exp(double x) { return Sleef_cinz_expd1_u10purec(x); }

#endif

double Expm1(double x) { return Sleef_cinz_expm1d1_u10purec(x); }
double Sinh(double x) { return Sleef_cinz_sinhd1_u10purec(x); }
double Log(double x) { return Sleef_cinz_logd1_u35purec(x); }
double Log1p(double x) { return Sleef_cinz_log1pd1_u10purec(x); }
double Log10(double x) { return Sleef_cinz_log10d1_u10purec(x); }
double Pow(double base, double exponent) {
  return Sleef_cinz_powd1_u10purec(base, exponent);
}

long double RoundWide(long double number) {
  constexpr int kBits = 64;
  static_assert(std::numeric_limits<long double>::digits >= kBits);
  if (std::numeric_limits<long double>::digits == kBits) return number;
  int exponent = 0;
  const long double digits = std::ldexp(std::frexp(number, &exponent), kBits);
  return std::ldexp(std::rint(digits), exponent - kBits);
}

}  // namespace pacswarm
