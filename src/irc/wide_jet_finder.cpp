#include "algorithms/jet_finder_impl.hpp"
#include "irc/light_cone.hpp"

namespace flavjet {

// The very code that labels users' jets, with wider momenta.
template class JetFinder<LightCone<dd_real>>;
template class JetFinder<LightCone<qd_real>>;
template Jets<LightCone<dd_real>> JetFinder<LightCone<dd_real>>::find(const Algorithm&, NoObserver&);
template Jets<LightCone<qd_real>> JetFinder<LightCone<qd_real>>::find(const Algorithm&, NoObserver&);

}  // namespace flavjet
