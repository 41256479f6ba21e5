#include "bindings.hpp"

PYBIND11_MODULE(_core, module)
{
    module.attr("__version__") = BASSET_VERSION;
    bindings::addParticles(module);
    bindings::addFlows(module);
    bindings::addTracking(module);
    bindings::addExact(module);
}
