// Debian has libfmt only as a shared library, which would load the shared C++ runtime too. So `finis` compiles the
// little that it needs. With another version of fmt it links the library, and only starts a little later.
#include <fmt/core.h>

#if FMT_VERSION / 10000 == 9
#include <fmt/format-inl.h>

namespace fmt::detail {
template char decimal_point_impl<char>(locale_ref);
template thousands_sep_result<char> thousands_sep_impl<char>(locale_ref);
}  // namespace fmt::detail
#endif
