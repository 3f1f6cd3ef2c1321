#pragma once

#include "cli/arguments.hpp"
#include "cli/messages.hpp"
#include "write/row_style.hpp"

namespace flavjet {

/// The main command's run with -O hdf5. Throws UsageError or DataError.
void write_hdf5(const Arguments& arguments, const Settings& settings, RowStyle style, Messages& messages);

}  // namespace flavjet
