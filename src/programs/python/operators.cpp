#include "programs/python/operators.hpp"

#include <nanobind/ndarray.h>

#include <algorithm>

#include "dfga/error.hpp"

namespace dfga::python {
namespace {

namespace nb = nanobind;

/// A copy, since the user may keep the array.
template <class Value>
nb::bytes copy_of(std::span<const Value> values) {
    return nb::bytes(values.data(), values.size_bytes());
}

nb::tuple fields_of(const PopulationView& view) {
    return nb::make_tuple(view.size, view.machines, copy_of(view.genes), copy_of(view.machine_of),
                          copy_of(view.on_time), copy_of(view.fitness), copy_of(view.processing_time),
                          copy_of(view.due_date), copy_of(view.weight), copy_of(view.release_date));
}

template <class Value>
void copy_answer(const nb::object& answer, std::span<Value> to) {
    const auto array = nb::cast<nb::ndarray<const Value, nb::c_contig, nb::device::cpu>>(answer);
    if (array.size() != to.size()) throw InputError("a function's answer has the wrong size");
    std::copy_n(array.data(), to.size(), to.begin());
}

}  // namespace

UserFunctions functions_of(nb::handle operators, Watched& watched) {
    // Handles count no references, and so can be copied without the GIL.
    UserFunctions functions;
    if (!nb::object(operators.attr("mating")).is_none()) {
        functions.mating = [operators, &watched](const PopulationView& view, std::span<double> values) {
            watched.ask([&] { copy_answer(operators.attr("mate")(fields_of(view)), values); });
        };
    }
    if (!nb::object(operators.attr("crossover")).is_none()) {
        functions.crossover = [operators, &watched](const PopulationView& view, auto couples,
                                                    std::uint64_t seed, std::span<std::int32_t> children) {
            watched.ask([&] {
                copy_answer(operators.attr("cross")(fields_of(view), copy_of(couples), seed), children);
            });
        };
    }
    return functions;
}

}  // namespace dfga::python
