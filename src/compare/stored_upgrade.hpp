#pragma once

#include <string>

#include "write/json.hpp"

namespace flavjet {

// All that is known of older summaries. The rest of compare/ reads and writes only today's.

/// Gives a summary every key that it would have today. Unless `stays_version_1`, the labels of that version are put in
/// the scheme in which they would be compared today. Returns any warning of what cannot be mended. Throws a
/// std::exception if it is damaged.
std::string upgrade_summary(Json& summary, bool stays_version_1);

/// For the sum of summaries that have all stayed version 1.
void downgrade_to_version_1(Json& summary);

/// A key of the settings of one that has stayed so: labels are compared as they are, whatever their schemes.
inline constexpr const char* labels_as_they_are = "labels_as_they_are";

}  // namespace flavjet
