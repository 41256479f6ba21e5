#pragma once

#include "maxeyRiley/surroundings.hpp"
#include "maxeyRiley/trapezoidal/detail/drag.hpp"
#include "maxeyRiley/trapezoidal/detail/progress.hpp"
#include "maxeyRiley/trapezoidal/detail/scheme.hpp"

namespace maxeyRiley::trapezoidal::detail
{

using maxeyRiley::detail::FlowWatch;
using maxeyRiley::detail::Kink;

/// The ends of two steps.
using Pair = std::array<Node, 3>;

/// The drag over the mass and the slip.
DragFactor dragRate(const Scheme& scheme, const Node& node);

/// The time since the start at which the history was last released.
double lastRelease(const Progress& progress);

Sample sampleOf(const Progress& progress, const Node& node);

/// What errors in the slip and in the velocity are relative to.
double slipScale(const Progress& progress, const Node& node);
double speedScale(const Progress& progress, const Node& node);

/// The speed at which the particle gets anywhere. An error in the slip moves it too, and a heavy
/// particle's slip may be far larger.
double travelScale(const Progress& progress, const Node& node);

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

    ImplicitStep(const Surroundings& surroundings, Progress& progress);

    /// Fills in what the flow and the forces give at the node. Returns whether that is finite.
    bool sampleFlow(Node& node);

    /// `end` brings its age and a guess of its slip. Advances the modes if the step is solved.
    Result take(const Node& start, Node& end, std::vector<double>& modes);

    /// Both steps of a pair whose ages are set, with the particle held on the kink. False if the
    /// forces there cannot do that.
    bool takeOnKink(const Kink& kink, const FlowWatch& watch, Pair& pair,
                    std::vector<double>& modes);

private:
    /// Returns the mean share of the push, or NaN. The nodes' forces are left without it.
    double stepOnKink(const Kink& kink, const FlowWatch& watch, const Node& start,
                      const Vector& startPush, Node& end, Vector& endPush,
                      std::vector<double>& modes);
    bool hasConverged(const Node& guess, const Node& end) const;
    void remember(const Node& start, const Node& end, std::vector<double>& modes);
    void move(const Node& start, Node& end) const;
    Vector improvedSlip(const Node& start, const Node& end, const Vector& impulse,
                        const std::vector<double>& modes);

    const Scheme& scheme_;
    const Surroundings& surroundings_;
    Progress& progress_;
    std::optional<History> history_;
};

} // namespace maxeyRiley::trapezoidal::detail
