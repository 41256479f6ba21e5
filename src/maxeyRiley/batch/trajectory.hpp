// One particle under whichever stepper a Method names.
#pragma once

#include "maxeyRiley/batch/method.hpp"
#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/surroundings.hpp"

#include <atomic>
#include <cstdint>
#include <iosfwd>
#include <memory>

namespace maxeyRiley::detail
{

/// What following a particle has taken so far, and how far from creeping flow it has been.
struct Tally
{
    std::int64_t steps = 0;
    std::int64_t rejectedSteps = 0;
    std::int64_t evaluations = 0;
    double peakReynolds = 0;
};

/// A state together with its plan.
class Trajectory
{
public:
    virtual ~Trajectory() = default;

    virtual Sample advance(const Surroundings& surroundings, double time,
                           const std::atomic<bool>& interrupt) = 0;
    virtual Forces forces(const Surroundings& surroundings) = 0;
    virtual double time() const = 0;
    virtual double diameter() const = 0;
    virtual Tally tally() const = 0;
    virtual void save(std::ostream& out) const = 0;
};

/// Either stepper's plan. Threads may share it.
class AnyPlan
{
public:
    static std::shared_ptr<const AnyPlan> make(const Particle& particle, const Method& method);

    virtual ~AnyPlan() = default;

    virtual std::unique_ptr<Trajectory> start(const Sample& initial) const = 0;
    virtual std::unique_ptr<Trajectory> load(std::istream& in) const = 0;

    /// Empty, unless the paper's grid cannot resolve the particle.
    virtual std::string warning() const = 0;
};

/// The start of a particle that is given its own velocity. Where the flow has no value the slip is
/// zero, and the first step says why the particle cannot move.
Sample startWithVelocity(const Particle& particle, const Surroundings& surroundings, double time,
                         const Vector& position, const Vector& velocity);

} // namespace maxeyRiley::detail
