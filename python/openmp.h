// GNU's OpenMP, which PyTorch and scikit-learn use, keeps a pool of threads. A
// forked child has none of them, and would wait for them for ever.
#ifndef PACSWARM_PYTHON_OPENMP_H_
#define PACSWARM_PYTHON_OPENMP_H_

#include <sys/types.h>

namespace pacswarm {

// fork(), such that every loaded copy of that library works in the child. The
// pools are ended first, and each process starts its own when it needs one. A
// copy that is too old to end its pool gets one thread in the child.
pid_t ForkWithOpenMp();

}  // namespace pacswarm

#endif  // PACSWARM_PYTHON_OPENMP_H_
