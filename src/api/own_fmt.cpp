// The library and Python's extension need no libfmt. Their files only declare the one function behind fmt::format(),
// and this one compiles it. So they must not use fmt::join(), which would need more; join() does its work.
#include <fmt/format.h>

namespace flavjet {

[[gnu::used]] std::string (*const compiled_vformat)(fmt::string_view, fmt::format_args) = fmt::vformat;

}  // namespace flavjet
