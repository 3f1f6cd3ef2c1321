#pragma once

#include <tuple>

#include "algorithms/cmp.hpp"
#include "algorithms/cone.hpp"
#include "algorithms/flavour_kt.hpp"
#include "algorithms/ghost.hpp"
#include "algorithms/ghs.hpp"
#include "algorithms/ghs1.hpp"
#include "algorithms/ifn.hpp"
#include "algorithms/parton.hpp"
#include "algorithms/plain.hpp"
#include "algorithms/sdf.hpp"
#include "algorithms/wta.hpp"

namespace flavjet {

/// Every algorithm, in the order of --list. An entry's `info()` describes it, and its `find()` or `tag()` runs it.
// clang-format off
using AlgorithmEntries = std::tuple<
    IfnEntry,
    CmpEntry,
    FlavourKtEntry,
    GhsEntry,
    Ghs1Entry,
    SdfEntry,
    PlainEntry<Base::antikt>,
    PlainEntry<Base::ca>,
    PlainEntry<Base::kt>,
    GhostEntry,
    ConeEntry,
    WtaEntry,
    PartonEntry>;
// clang-format on

}  // namespace flavjet
