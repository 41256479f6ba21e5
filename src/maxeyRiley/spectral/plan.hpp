#pragma once

#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/path.hpp"
#include "maxeyRiley/spectral/settings.hpp"
#include "maxeyRiley/spectral/state.hpp"
#include "maxeyRiley/surroundings.hpp"
#include "maxeyRiley/trackingError.hpp"

#include <atomic>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

namespace maxeyRiley::spectral
{

namespace detail
{
class Scheme;
}

/// That of Settings, or for a Grid a looser one that keeps well below its interpolation's error.
double defaultTolerance(const Flow& flow);

/// The modes and matrices for one kind of particle and one tolerance, in any flow.
/// Any number of threads may share a plan, each with its own states.
class Plan
{
public:
    /// Without settings, the tolerance is the defaultTolerance of whatever flow it is given.
    explicit Plan(const Particle& particle);
    explicit Plan(const Particle& particle, const Settings& settings);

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

    /// A state that is loaded by an equal plan continues bit for bit.
    void save(const State& state, std::ostream& out) const;
    State load(std::istream& in) const;

    int modes() const;
    int nodes() const;

    /// Empty, unless the paper's grid cannot resolve this particle.
    const std::string& warning() const;

private:
    double tolerance(const Flow& flow) const;

    std::shared_ptr<const detail::Scheme> scheme_;
    bool toleranceFromFlow_ = false;
};

/// Follows one particle through ascending times, with a plan of its own.
std::vector<Sample> track(const Particle& particle, const Surroundings& surroundings,
                          const Sample& initial, const std::vector<double>& times,
                          const Settings& settings);

/// The same at the flow's defaultTolerance.
std::vector<Sample> track(const Particle& particle, const Surroundings& surroundings,
                          const Sample& initial, const std::vector<double>& times);

} // namespace maxeyRiley::spectral
