#pragma once

#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/path.hpp"
#include "maxeyRiley/surroundings.hpp"
#include "maxeyRiley/trackingError.hpp"
#include "maxeyRiley/trapezoidal/model.hpp"
#include "maxeyRiley/trapezoidal/settings.hpp"
#include "maxeyRiley/trapezoidal/state.hpp"

#include <atomic>
#include <iosfwd>
#include <memory>

namespace maxeyRiley::trapezoidal
{

/// That of Settings, or for a Grid a looser one that keeps well below its interpolation's error.
double defaultTolerance(const Flow& flow);

/// A second-order stepper for what the spectral one cannot do: finite Reynolds numbers and growth.
/// Any number of threads may share a plan, each with its own states.
class Plan
{
public:
    /// `duration` is the longest that any particle will be followed; the modes reach that far back.
    /// Any model but the default needs a sphere with a diameter.
    Plan(const Particle& particle, const Model& model, double duration, const Settings& settings);

    /// Without settings, the tolerance is the defaultTolerance of whatever flow it is given.
    Plan(const Particle& particle, const Model& model, double duration);

    /// A particle that moved with the fluid until it was given this slip.
    State start(const Sample& initial) const;

    /// Follows the particle to a time that is not before state.time(). The steps do not depend
    /// on the times asked for, so the flow is sampled up to one step beyond them.
    /// Throws TrackingError if the particle cannot be followed, or once `interrupt` is true.
    /// After any exception the state is whole, and can be saved.
    Sample advance(State& state, const Surroundings& surroundings, double time,
                   const std::atomic<bool>* interrupt = nullptr) const;

    /// Advances through ascending times. A TrackingError ends the path, and is not thrown.
    Path follow(State& state, const Surroundings& surroundings,
                const std::vector<double>& times) const;

    /// At state.time().
    Forces forces(State& state, const Surroundings& surroundings) const;

    /// A state that is loaded by an equal plan, of the same duration, continues bit for bit.
    void save(const State& state, std::ostream& out) const;
    State load(std::istream& in) const;

private:
    double tolerance(const Flow& flow) const;
    void requireOwn(const State& state) const;

    std::shared_ptr<const detail::Scheme> scheme_;
    bool toleranceFromFlow_ = false;
};

} // namespace maxeyRiley::trapezoidal
