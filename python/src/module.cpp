#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "array_run.hpp"
#include "waiting.hpp"

namespace flavjet::python {
namespace {

namespace nb = nanobind;

using NumpyArrays = std::map<std::string, nb::ndarray<nb::ro, nb::ndim<1>, nb::c_contig, nb::device::cpu>>;

template <class... Types>
NamedArrays named(const NumpyArrays& given) {
  NamedArrays arrays;
  for (const auto& entry : given) {
    const auto& array = entry.second;
    const auto add_if = [&]<class T>(const T* data) {
      if (array.dtype() == nb::dtype<T>()) arrays.add(entry.first, std::span(data, array.size()));
    };
    (add_if(static_cast<const Types*>(array.data())), ...);
  }
  return arrays;
}

/// All that a run refers to.
struct Call {
  static constexpr auto arrays_of = named<double, float, std::int64_t, std::int32_t, std::uint8_t>;

  Call(const Keywords& keywords, NumpyArrays own_particles, std::optional<NumpyArrays> own_jets, bool needs_momenta)
      : particles(std::move(own_particles)),
        given_jets(std::move(own_jets)),
        request(keywords, given_jets.has_value(), needs_momenta),
        run(request, arrays_of(particles), given_jets ? std::optional(arrays_of(*given_jets)) : std::nullopt) {}

  NumpyArrays particles;
  std::optional<NumpyArrays> given_jets;
  Request request;
  ArrayRun run;
};

nb::tuple find(const Keywords& keywords, const NumpyArrays& particles, const std::optional<NumpyArrays>& given_jets,
               bool needs_momenta) try {
  const auto call = std::make_shared<Call>(keywords, particles, given_jets, needs_momenta);
  const Request& request = call->request;
  ArrayRun& run = call->run;
  run_interruptibly([&run](const std::atomic<bool>& stop) { run.run(stop); }, call);

  const nb::object is_kept = to_numpy(run.is_kept);
  nb::dict by_name;
  for (std::size_t i = 0; i < run.jets.size(); ++i) {
    nb::dict fields;
    for (Column& column : run.jets[i].fields) fields[column.name().c_str()] = column.take();
    by_name[request.settings.algorithms[i].name.c_str()] =
        nb::make_tuple("list", to_numpy(run.jets[i].offsets), fields);
  }
  const bool may_drop_events =
      request.settings.leptons.boson || request.skip_bad || particles.contains("absent_events");
  return nb::make_tuple(by_name, may_drop_events ? is_kept : nb::none(), run.warnings);
} catch (const UsageError& error) {
  throw nb::value_error(error.what());
} catch (const DataError& error) {
  throw nb::value_error(error.what());
}

}  // namespace
}  // namespace flavjet::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): nanobind's own signature.
  using namespace nanobind::literals;
  nanobind::set_leak_warnings(false);  // A daemon thread that is inside find() still holds it at the exit.
  module.attr("__version__") = FLAVJET_VERSION;
  module.def("find", flavjet::python::find, "keywords"_a, "particles"_a, "given_jets"_a.none(), "needs_momenta"_a);
}
