#pragma once

#include "maxeyRiley/spectral/settings.hpp"
#include "maxeyRiley/spectral/state.hpp"

namespace maxeyRiley::spectral
{

/// That of Settings, or for a Grid a looser one that keeps well below its interpolation's error.
double defaultTolerance(const Flow& flow);

/// The modes and matrices for one kind of particle and one tolerance, in any flow.
/// The calls that both steppers share, such as advance, are in tracking/plan.hpp.
class Plan : public maxeyRiley::detail::AnyPlan
{
public:
    /// Without settings, the tolerance is the defaultTolerance of whatever flow it is given.
    explicit Plan(const Particle& particle);
    explicit Plan(const Particle& particle, const Settings& settings);

    State start(const Sample& initial) const { return State(AnyPlan::start(initial)); }
    State load(std::istream& in) const { return State(AnyPlan::load(in)); }

    int modes() const;
    int nodes() const;
};

/// Follows one particle through ascending times, with a plan of its own.
std::vector<Sample> track(const Particle& particle, const Surroundings& surroundings,
                          const Sample& initial, const std::vector<double>& times,
                          const Settings& settings);

/// The same at the flow's defaultTolerance.
std::vector<Sample> track(const Particle& particle, const Surroundings& surroundings,
                          const Sample& initial, const std::vector<double>& times);

} // namespace maxeyRiley::spectral
