#pragma once

#include "maxeyRiley/surroundings.hpp"
#include "maxeyRiley/trapezoidal/detail/drag.hpp"
#include "maxeyRiley/trapezoidal/detail/scheme.hpp"
#include "maxeyRiley/trapezoidal/detail/stepperState.hpp"

namespace maxeyRiley::trapezoidal::detail
{

using maxeyRiley::detail::Interval;
using maxeyRiley::detail::LocalConditions;

/// At a release, the slip is a jump from zero.
Interval intervalOf(const Node& start, const Node& end);

/// The kernel is that of the step's middle. The coefficient is over the first mass.
LocalConditions conditionsOver(const Scheme& scheme, const Node& start, const Node& end);

/// The drag over the mass and the slip.
DragFactor dragRate(const Scheme& scheme, const Node& node);

/// The mean over a step of all but the nodes' forces and the drag.
Vector unexplainedForce(const Scheme& scheme, const Node& start, const Node& end);

/// Leaves out the response to a history force that is infinite there.
Vector wallForceAtRelease(const Scheme& scheme, const Contacts& contacts, const Node& node);

/// What the wall's added mass leaves of the jump in slip that an impulse gives in open fluid.
Vector jumpNearWall(const Scheme& scheme, const Node& node, const Vector& jump);

/// The time since the start at which the history was last released.
double lastRelease(const TrapezoidalState& state);

Sample sampleOf(const TrapezoidalState& state, const Node& node);

/// What errors in the slip and in the velocity are relative to.
double slipScale(const TrapezoidalState& state, const Node& node);
double speedScale(const TrapezoidalState& state, const Node& node);

/// What errors in the slip are relative to as far as they move the particle: its own typical speed,
/// which for a heavy particle may be far below its slip.
double travelScale(const TrapezoidalState& state, const Node& node);

/// The equation of motion integrated over a step in which the slip is linear: exactly for the
/// history force, with the kernel of the step's middle, and by the trapezoidal rule for the rest.
class ImplicitStep
{
public:
    enum class Result
    {
        solved,
        diverged,
        notFinite
    };

    ImplicitStep(const Surroundings& surroundings, TrapezoidalState& state);

    /// Fills in what the flow and the forces give at the node. Returns whether that is finite.
    bool sampleFlow(Node& node);

    /// `end` brings its age and a guess of its slip. Advances the modes if the step is solved.
    Result take(const Node& start, Node& end, std::vector<double>& modes);

    /// Both steps of a pair whose ages are set, with the particle held on the kink. False if the
    /// forces there cannot do that.
    bool takeOnKink(const Kink& kink, const FlowChecks& checks, Pair& pair,
                    std::vector<double>& modes);

    /// For the start of a pair at which the sphere hits the wall.
    void rebound(Node& node);

    /// Of the last two steps near a wall.
    const std::array<MeanForces, 2>& meanForces() const { return meanForces_; }

    /// Adds the change in slip to the history. Between nodes of one age it is a jump.
    void remember(const Node& start, const Node& end, std::vector<double>& modes);

private:
    struct WallBalance;

    /// Returns the mean share of the push, or NaN. The nodes' forces are left without it.
    double stepOnKink(const Kink& kink, const FlowChecks& checks, const Node& start,
                      const Vector& startPush, Node& end, Vector& endPush,
                      std::vector<double>& modes);
    bool hasConverged(const Node& guess, const Node& end) const;
    void move(const Node& start, Node& end) const;
    Vector improvedSlip(const Node& start, const Node& end, const Vector& impulse,
                        const std::vector<double>& modes);

    Interval intervalNearWall(const Node& start, const Node& end) const;
    WallBalance balanceNearWall(const Node& start, const Node& end,
                                const maxeyRiley::detail::WallPassage& passage,
                                const std::vector<double>& modes);
    Vector improvedSlipNearWall(const Node& start, const Node& end, const Vector& impulse,
                                const std::vector<double>& modes);
    void rememberNearWall(const Node& start, const Node& end, std::vector<double>& modes);

    const Scheme& scheme_;
    const Surroundings& surroundings_;
    TrapezoidalState& state_;
    std::optional<History> history_;

    /// The jump in slip that the modes take in with the step from this age.
    struct Impact
    {
        double age = 0;
        Vector jump = Vector::Zero();
    } impact_;
    std::array<MeanForces, 2> meanForces_;
};

} // namespace maxeyRiley::trapezoidal::detail
