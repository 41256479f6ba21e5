// The built-in flows by name, for bassetTrack and Python.
#pragma once

#include "maxeyRiley/flows/synthetic.hpp"

#include <optional>
#include <string>

namespace maxeyRiley::detail
{

/// Each flow takes those that it needs. What is left out has its default.
struct FlowParameters
{
    std::optional<double> strength; ///< The shear rate, the angular velocity or the circulation.
    flows::Turbulence turbulence;
};

struct NamedFlow
{
    Flow flow;
    Flow laplacian;
    FlowParameters parameters; ///< A strength only if the flow has one.
};

/// Empty for an unknown name.
std::optional<NamedFlow> namedFlow(const std::string& name, FlowParameters parameters);

/// With commas between them.
std::string flowNames();

} // namespace maxeyRiley::detail
