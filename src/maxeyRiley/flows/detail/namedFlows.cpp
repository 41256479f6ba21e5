#include "maxeyRiley/flows/detail/namedFlows.hpp"

#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/flows/planar.hpp"

#include <array>

namespace maxeyRiley::detail
{
namespace
{

struct FlowEntry
{
    const char* name;
    std::optional<double> defaultStrength;
    Flow (*flow)(const FlowParameters&);
    Flow (*laplacian)(const FlowParameters&) = nullptr; ///< Null if it is zero.
};

using Given = const FlowParameters&;

const std::array<FlowEntry, 6> flowTable{{
    {"still", std::nullopt, [](Given) { return flows::still(); }},
    {"couette", 1, [](Given p) { return flows::couette(*p.strength); }},
    {"rotation", 1, [](Given p) { return flows::rotation(*p.strength); }},
    {"pointVortex", 2 * pi, [](Given p) { return flows::pointVortex(*p.strength); }},
    {"cellular", std::nullopt, [](Given) { return flows::cellular(); },
     [](Given) { return flows::cellularLaplacian(); }},
    {"synthetic", std::nullopt, [](Given p) { return flows::synthetic(p.turbulence); },
     [](Given p) { return flows::syntheticLaplacian(p.turbulence); }},
}};

} // namespace

std::optional<NamedFlow> namedFlow(const std::string& name, FlowParameters parameters)
{
    for (const FlowEntry& entry : flowTable)
    {
        if (name == entry.name)
        {
            if (!parameters.strength || !entry.defaultStrength)
            {
                parameters.strength = entry.defaultStrength;
            }
            return NamedFlow{entry.flow(parameters),
                             entry.laplacian != nullptr ? entry.laplacian(parameters)
                                                        : flows::still(),
                             parameters};
        }
    }
    return std::nullopt;
}

std::string flowNames()
{
    std::string names;
    for (const FlowEntry& entry : flowTable)
    {
        (names += names.empty() ? "" : ", ") += entry.name;
    }
    return names;
}

} // namespace maxeyRiley::detail
