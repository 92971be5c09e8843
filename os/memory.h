#pragma once

#include <unistd.h>

#include <cstdint>
#include <fstream>
#include <string>

namespace finis::os {

/// What `--memory-limit` counts, of a process by its number or `self`. It is 0 for one that is gone.
[[nodiscard]] inline std::uint64_t resident_megabytes(const std::string& process = "self") {
  std::uint64_t mapped_pages = 0;
  std::uint64_t resident_pages = 0;
  std::ifstream("/proc/" + process + "/statm") >> mapped_pages >> resident_pages;
  return resident_pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE)) >> 20U;
}

}  // namespace finis::os
