#pragma once

#include "maxeyRiley/spectral/detail/scheme.hpp"
#include "maxeyRiley/spectral/detail/stepperState.hpp"
#include "maxeyRiley/tracking/flowChecks.hpp"
#include "maxeyRiley/tracking/forcing.hpp"

#include <optional>

namespace maxeyRiley::spectral::detail
{

/// One attempt at the step that follows a state's last. It solves, at the nodes,
///
///     slip = slipFromModes modes + slipFromForce force(slip, shift),
///     shift = shiftFromVelocity (carrier(shift) + slip).
///
/// Drag and history are inside the matrices, so only the flow's own rates limit the iteration.
class Collocation
{
public:
    Collocation(const Scheme& scheme, const Surroundings& surroundings, const FlowChecks& checks,
                SpectralState& state);

    /// Samples the flow at the point of release, which the first step needs.
    void sampleRelease();

    /// Fixed-point iteration. It stops early on a step that is plainly too long, with an error
    /// above 1, and returns false if it does not converge.
    bool iterate(const StepOperators& operators);

    /// Newton's method, for steps that are long beside the flow's time scale.
    bool solveByNewton(const StepOperators& operators);

    /// Holds the particle on the kink. False if the forces there cannot do that throughout.
    bool solveOnKink(const StepOperators& operators, const Kink& kink);

    /// The solution's error over what the tolerance allows.
    double error() const;

    /// On a grid, the widest gap between the nodes over what it may be.
    double coarseness() const;

    /// False, with a fault, if the path leaves the grid or meets missing values between the nodes.
    bool staysOnGrid();

    /// Makes the solved step the state's last. Throws TrackingError if the flow cannot be trusted.
    void commit();

    const FlowChecks& checks() const { return checks_; }
    const Sample& start() const { return start_; }

    /// Where the last attempt met a forcing that was not finite.
    const std::optional<Sample>& fault() const { return fault_; }

private:
    void begin(const StepOperators& operators);
    void beginOnKink(const StepOperators& operators, const Kink& kink);
    Sample sampleAt(int node) const;
    maxeyRiley::detail::Forcing forcingAt(const Sample& sample);
    bool sampleForcing();
    void integrate(NodeVectors& slip, NodeVectors& shift) const;
    void followGradient(NodeVectors& slip, NodeVectors& shift);
    void setAllowances();
    bool isAtJump() const;

    /// Replaces the slip and shift, and returns their change over what the tolerance allows.
    double replace(const NodeVectors& slip, const NodeVectors& shift);

    Eigen::MatrixXd jacobian();

    const Scheme& scheme_;
    const Surroundings& surroundings_;
    const FlowChecks& checks_;
    SpectralState& state_;
    const int nodes_;
    const StepOperators* operators_ = nullptr;

    double elapsed_;
    Sample start_;
    Vector carry_;
    Kink kink_;
    Vector jump_; ///< In slip, at the start of a step on a kink.

    NodeVectors slipFromModes_;
    NodeVectors slip_;
    NodeVectors shift_;
    NodeVectors force_;
    NodeVectors carrier_;
    std::array<Matrix, mostNodes> gradient_;
    double endGradient_ = 0;
    bool unsteady_ = false;
    double reach_ = 0; ///< The time over which an error in velocity adds to the position.
    double slipAllowance_ = 0;
    double shiftAllowance_ = 0;
    std::optional<Sample> fault_;
};

/// Adds what an impulse leaves in the modes, by the jump that it gives the slip.
void addJump(std::vector<Vector>& modes, const Vector& jump);

/// An iteration has converged when it changes the solution by this share of the allowed error.
constexpr double convergedChange = 0.1;

} // namespace maxeyRiley::spectral::detail
