#pragma once

#include "maxeyRiley/tracking/flowChecks.hpp"
#include "maxeyRiley/trapezoidal/detail/implicitStep.hpp"

namespace maxeyRiley::trapezoidal::detail
{

/// Chooses the steps, two equal ones at a time, so that they show their own error.
class StepControl
{
public:
    StepControl(const Surroundings& surroundings, const FlowChecks& checks,
                TrapezoidalState& state);

    /// Starts the history afresh at the last node.
    void release();

    /// Returns false instead if the steps would pass the time `target`, and the flow ends there.
    /// Throws TrackingError if no step can be taken.
    /// No step passes `lastAge`.
    bool takePair(double target, double lastAge);

private:
    /// Fills in the pair and the trial modes. Returns the error over what is allowed, which is
    /// infinite if the steps have no solution.
    double attempt(double dt, double endAge, Pair& pair);

    /// The same for a particle that is held on the kink, if it can be.
    std::optional<double> attemptOnKink(const Kink& kink, double dt, double endAge, Pair& pair);
    double errorOverTolerance(const Pair& pair, double excused = 0) const;
    double errorOnGrid(const Node& start, const Node& end);
    double shortestStep() const;
    void requireSmoothAtShortest(const Pair& pair, double error, double dt) const;
    void stopAtNearFault(double target) const;
    void accept(const Pair& pair);

    /// Lets a sphere that is at the wall rebound, or stops it. Returns whether it has hit the wall.
    bool meetWall(Node& start);

    /// After an accepted pair, and before its next step is used.
    void noteContacts(bool hasHit, double dt);

    const Scheme& scheme_;
    const FlowChecks& checks_;
    TrapezoidalState& state_;
    ImplicitStep step_;
    std::vector<double> trialModes_;
    std::optional<Sample> fault_; ///< Where the last attempt found no flow.
};

/// Within a step, the velocity is linear in time.
Vector positionWithin(const Node& start, const Node& end, double share);

} // namespace maxeyRiley::trapezoidal::detail
