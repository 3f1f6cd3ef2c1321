#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flavjet {

/// The whole token as a finite number. Takes a leading '+' and Fortran's exponents (1.5D+02, 1.5-102).
std::optional<double> to_real(std::string_view token);

/// The whole token as an integer, which may be written as a real (5.11e+02).
std::optional<std::int64_t> to_integer(std::string_view token);

/// Appends `value` with that many significant digits, as printf's %g does, but never as "-0".
void append_real(std::string& out, double value, int digits);

}  // namespace flavjet
