#pragma once

#include "maxeyRiley/tracking/forcing.hpp"
#include "maxeyRiley/trackingError.hpp"

#include <cmath>
#include <cstdint>
#include <optional>

namespace maxeyRiley::detail
{

/// The tolerance for a flow: `usual`, unless it is a grid whose own error makes that a waste.
/// It is then `timesError` times that error, but at most `loosest`.
double toleranceFor(const Flow& flow, double usual, double timesError, double loosest);

/// What both steppers must know of a flow besides its values: where it ends, and whether it can be
/// trusted. The functions that stop a particle throw TrackingError.
class FlowChecks
{
public:
    /// The particle's position a share of the way through a step.
    using Curve = std::function<Sample(double share)>;

    /// Its calls of the flow are added to `evaluations`. It looks at no time after `end`.
    FlowChecks(const Particle& particle, const Surroundings& surroundings, double tolerance,
               std::int64_t& evaluations, double end = HUGE_VAL);

    const Particle& particle() const { return particle_; }
    double tolerance() const { return tolerance_; }

    const std::optional<Lid>& lid() const { return surroundings_.lid; }

    Forcing forcingAt(Sample at) const;

    bool isGrid() const { return grid_ != nullptr; }

    /// Of a grid's splines, relative to its rms speed.
    double gridError() const;

    /// Along the grid's axis that has most between them, time included.
    double cellsBetween(const Sample& from, const Sample& to) const;

    /// The cells of a grid between two samples of the flow, over the most that there may be.
    double coarseness(const Sample& from, const Sample& to) const;

    /// A point of the curve between two shares that is off a grid or in a gap. A step that samples
    /// the flow on either side would pass it unseen.
    std::optional<Sample> obstacle(const Curve& curve, double fromShare, const Sample& from,
                                   double toShare, const Sample& to, int halvings = 10) const;

    /// Whether a step of this length met the fault only because the flow ends right after `target`.
    bool endsAfter(double target, const Sample& start, double length, const Sample& fault) const;

    /// Stops a particle whose step met a grid's edge or gap so near that a parabola leads there to
    /// within the tolerance, and before the time `target`. That spares ever shorter steps.
    void stopAtNearFault(const Sample& from, const Vector& velocity, const Vector& acceleration,
                         const Sample& fault, double target) const;

    /// Stops a particle if the flow's derivatives are plainly wrong. `age` is its time in the flow.
    void requireRightDerivatives(const Sample& at, double age) const;

    /// Stops a particle if the velocity jumps between the ends of a very short step. The force is
    /// then infinite, and no step would feel it.
    void requireNoJump(const Sample& from, const Sample& to) const;

    /// Names noise as the cause, if the flow has any. `step` is the steps' present length.
    [[noreturn]] void stopAtStepLimit(const Sample& reached, double step, std::int64_t limit) const;

    [[noreturn]] void stopAtFault(const Sample& fault) const;

private:
    FlowSample flowAt(const Vector& position, double time) const;
    bool isFiniteAt(const Sample& at) const;
    void requireNoNoise(const Sample& at, double step) const;

    const Particle& particle_;
    const Surroundings& surroundings_;
    const Spline* grid_;
    double tolerance_;
    std::int64_t& evaluations_;
    double end_;
};

/// Where the particle would be after `lapse`, at a constant velocity.
inline Sample coasted(const Sample& from, const Vector& velocity, double lapse)
{
    return {from.time + lapse, from.position + lapse * velocity, from.slip};
}

[[noreturn]] void stopAtSingularity(const Sample& at, double gradient);

[[noreturn]] inline void stopAt(const Sample& at, StopReason reason, const std::string& cause)
{
    throw TrackingError(cause, at.time, at.position, reason);
}

} // namespace maxeyRiley::detail
