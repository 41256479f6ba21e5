#include "maxeyRiley/spectral/detail/collocation.hpp"

#include <Eigen/LU>

#include <algorithm>
#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

/// Takes one component of the force to the slip that it adds. The slip at the first node says
/// nothing of the force, so that row asks instead that the last Chebyshev coefficient be zero.
Eigen::MatrixXd responseOf(const StepOperators& operators, int nodes)
{
    Eigen::MatrixXd response(nodes, nodes);
    for (int j = 0; j < nodes; ++j)
    {
        response(0, j) = operators.gain * (j % 2 == 0 ? 1 : -1) * (j % (nodes - 1) == 0 ? 0.5 : 1);
        for (int i = 1; i < nodes; ++i)
        {
            response(i, j) = operators.slipFromForce(i, j);
        }
    }
    return response;
}

} // namespace

void addJump(std::vector<Vector>& modes, const Vector& jump)
{
    const Vector imaginary = modes[1];
    for (Vector& mode : modes)
    {
        mode += jump;
    }
    modes[1] = imaginary;
}

void Collocation::beginOnKink(const StepOperators& operators, const Kink& kink)
{
    begin(operators);
    kink_ = kink;
    jump_ = arrestingJump(kink, forcingOn(kink, checks_, start_), start_.slip);
    std::vector<Vector> modes = state_.modes;
    addJump(modes, jump_);
    operators.slipFromModes.apply(modes.data(), nullptr, slipFromModes_.data());
    slipFromModes_[0] = start_.slip + jump_;
    for (int i = 0; i < nodes_; ++i)
    {
        slip_[i] = slipFromModes_[0];
        shift_[i] = operators.times[i] * (state_.carrier + slip_[i]);
    }
    endGradient_ = state_.gradient;
    unsteady_ = true;
}

bool Collocation::solveOnKink(const StepOperators& operators, const Kink& kink)
{
    beginOnKink(operators, kink);
    const auto axis = kink.axis;
    const Eigen::PartialPivLU<Eigen::MatrixXd> response(responseOf(operators, nodes_));
    Eigen::VectorXd slipToAdd(nodes_);
    // The history force of an arrival is infinite and outwards. Its polynomial swings both ways.
    const bool arrives = kink.isLid() && !state_.kink && jump_.norm() > 1e-3 * start_.slip.norm() &&
                         jump_[axis] * checks_.lid()->outwards < 0;
    maxeyRiley::detail::KinkForcing forcing;
    NodeVectors push;
    NodeVectors slip;
    NodeVectors shift;
    for (int iteration = 0; iteration < 20; ++iteration)
    {
        for (int i = 0; i < nodes_; ++i)
        {
            forcing = forcingOn(kink, checks_, sampleAt(i));
            carrier_[i] = forcing.carrier;
            force_[i] = forcing.force;
            push[i] = forcing.push;
            slipToAdd[i] = i == 0 ? 0 : -(carrier_[i] + slipFromModes_[i])[axis];
        }
        const Eigen::VectorXd needed = response.solve(slipToAdd);
        for (int i = 0; i < nodes_; ++i)
        {
            const double share = (needed[i] - force_[i][axis]) / push[i][axis];
            if (!(push[i][axis] > 0 && (i == 0 || arrives || forcing.allows(share))))
            {
                return false;
            }
            force_[i] += share * push[i];
            force_[i][axis] = needed[i];
        }
        integrate(slip, shift);
        for (int i = 0; i < nodes_; ++i)
        {
            shift[i][axis] = kink.place - start_.position[axis] - carry_[axis];
        }
        if (const double change = replace(slip, shift);
            change <= convergedChange || std::isinf(change))
        {
            return change <= convergedChange;
        }
    }
    return false;
}

} // namespace maxeyRiley::spectral::detail
