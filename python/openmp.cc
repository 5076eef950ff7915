#include "python/openmp.h"

#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

#include <filesystem>
#include <string>
#include <vector>

namespace pacswarm {
namespace {

// omp_pause_soft.
constexpr int kSoftPause = 1;

struct OpenMp {
  int (*get_max_threads)();
  void (*set_num_threads)(int);
  int (*pause_resource_all)(int);  // Null before GCC 9.
};

// Wheels bring copies of their own, with names such as libgomp-a34b3233.so.1.
std::vector<std::string> OpenMpFiles() {
  std::vector<std::string> files;
  dl_iterate_phdr(
      [](dl_phdr_info* library, size_t /*size*/, void* found) {
        const std::filesystem::path file = library->dlpi_name;
        if (file.filename().string().starts_with("libgomp"))
          static_cast<std::vector<std::string>*>(found)->push_back(file);
        return 0;
      },
      &files);
  return files;
}

template <typename Function>
bool FindFunction(void* library, const char* name, Function*& function) {
  function = reinterpret_cast<Function*>(dlsym(library, name));
  return function != nullptr;
}

std::vector<OpenMp> LoadedOpenMps() {
  std::vector<OpenMp> copies;
  for (const std::string& file : OpenMpFiles()) {
    void* library = dlopen(file.c_str(), RTLD_LAZY | RTLD_NOLOAD);
    if (library == nullptr) continue;
    OpenMp copy{};
    FindFunction(library, "omp_pause_resource_all", copy.pause_resource_all);
    if (FindFunction(library, "omp_get_max_threads", copy.get_max_threads) &&
        FindFunction(library, "omp_set_num_threads", copy.set_num_threads))
      copies.push_back(copy);
    dlclose(library);  // Whoever loaded it still holds it.
  }
  return copies;
}

}  // namespace

pid_t ForkWithOpenMp() {
  const std::vector<OpenMp> copies = LoadedOpenMps();
  for (const OpenMp& copy : copies) {
    if (copy.pause_resource_all == nullptr) continue;
    // A pause may forget the number that the user chose.
    const int threads = copy.get_max_threads();
    copy.pause_resource_all(kSoftPause);
    copy.set_num_threads(threads);
  }
  const pid_t pid = fork();
  for (const OpenMp& copy : copies) {
    if (pid == 0 && copy.pause_resource_all == nullptr) copy.set_num_threads(1);
  }
  return pid;
}

}  // namespace pacswarm
