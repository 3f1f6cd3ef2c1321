#include "irc/sampling/light_cone.hpp"
#include "processor/jet_finder_impl.hpp"

namespace flavjet {

// The very code that labels users' jets, with wider momenta.
template class JetFinder<LightCone<dd_real>>;
template class JetFinder<LightCone<qd_real>>;

}  // namespace flavjet
