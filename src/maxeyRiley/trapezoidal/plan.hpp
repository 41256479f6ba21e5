#pragma once

#include "maxeyRiley/trapezoidal/model.hpp"
#include "maxeyRiley/trapezoidal/settings.hpp"
#include "maxeyRiley/trapezoidal/state.hpp"

namespace maxeyRiley::trapezoidal
{

/// That of Settings, or for a Grid a looser one that keeps well below its interpolation's error.
double defaultTolerance(const Flow& flow);

/// A second-order stepper for what the spectral one cannot do: finite Reynolds numbers, growth
/// and a wall. The calls that both steppers share, such as advance, are in tracking/plan.hpp.
class Plan : public maxeyRiley::detail::AnyPlan
{
public:
    /// `duration` is the longest that any particle will be followed; the modes reach that far back.
    /// Any model but the default needs a sphere with a diameter.
    Plan(const Particle& particle, const Model& model, double duration, const Settings& settings);

    /// Without settings, the tolerance is the defaultTolerance of whatever flow it is given.
    Plan(const Particle& particle, const Model& model, double duration);

    State start(const Sample& initial) const { return State(AnyPlan::start(initial)); }
    State load(std::istream& in) const { return State(AnyPlan::load(in)); }
};

} // namespace maxeyRiley::trapezoidal
