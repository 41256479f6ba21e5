#include "maxeyRiley/spectral/detail/collocation.hpp"

#include <Eigen/LU>

#include <cmath>
#include <limits>

namespace maxeyRiley::spectral::detail
{

// The unknowns are the slip and then the shift of each node after the first. The shift is divided
// by the step's length, so that all are speeds and pivoting does not depend on the units.

Eigen::MatrixXd Collocation::jacobian()
{
    const double length = operators_->length;
    const int size = 6 * (nodes_ - 1);
    Eigen::MatrixXd result = Eigen::MatrixXd::Identity(size, size);

    double speed = 1e-100;
    for (int i = 0; i < nodes_; ++i)
    {
        speed = std::max(speed, (slip_[i].cwiseAbs() + carrier_[i].cwiseAbs()).maxCoeff());
    }
    const double distance = speed / std::max(state_.gradient, 1 / length);

    for (int j = 1; j < nodes_; ++j)
    {
        // How the force at node j moves each node's shift, through the slip.
        NodeWeights shiftFromForce{};
        for (int i = 1; i < nodes_; ++i)
        {
            for (int k = 1; k < nodes_; ++k)
            {
                shiftFromForce[i] +=
                    operators_->shiftFromVelocity(i, k) * operators_->slipFromForce(k, j);
            }
        }
        for (int unknown = 0; unknown < 6; ++unknown)
        {
            Sample moved = sampleAt(j);
            const bool isSlip = unknown < 3;
            double& value = isSlip ? moved.slip[unknown] : moved.position[unknown - 3];
            const double before = value;
            value += std::max(1e-7 * (isSlip ? speed : distance), 1e-9 * std::abs(value));
            const double perUnknown = (isSlip ? 1 : length) / (value - before);
            const auto forcing = forcingAt(moved);
            const Vector force = (forcing.force - force_[j]) * perUnknown;
            const Vector carrier = (forcing.carrier - carrier_[j]) * perUnknown;

            auto column = result.col(6 * (j - 1) + unknown);
            for (int i = 1; i < nodes_; ++i)
            {
                column.segment<3>(6 * (i - 1)) -= operators_->slipFromForce(i, j) * force;
                column.segment<3>(6 * (i - 1) + 3) -=
                    (operators_->shiftFromVelocity(i, j) * carrier + shiftFromForce[i] * force) /
                    length;
            }
        }
    }
    return result;
}

bool Collocation::solveByNewton(const StepOperators& operators)
{
    // Staying put is the one guess that cannot run away on a long step.
    begin(operators);
    std::fill_n(slip_.begin(), nodes_, start_.slip);
    std::fill_n(shift_.begin(), nodes_, Vector::Zero());

    Eigen::PartialPivLU<Eigen::MatrixXd> factors;
    Eigen::VectorXd residual(6 * (nodes_ - 1));
    NodeVectors slip;
    NodeVectors shift;
    double previous = std::numeric_limits<double>::infinity();
    bool stale = true;
    for (int iteration = 0; iteration < 12 && sampleForcing(); ++iteration)
    {
        if (stale)
        {
            factors.compute(jacobian());
        }
        integrate(slip, shift);
        for (int i = 1; i < nodes_; ++i)
        {
            residual.segment<3>(6 * (i - 1)) = slip[i] - slip_[i];
            residual.segment<3>(6 * (i - 1) + 3) = (shift[i] - shift_[i]) / operators.length;
        }
        const Eigen::VectorXd correction = factors.solve(residual);
        for (int i = 1; i < nodes_; ++i)
        {
            slip[i] = slip_[i] + correction.segment<3>(6 * (i - 1));
            shift[i] = shift_[i] + correction.segment<3>(6 * (i - 1) + 3) * operators.length;
        }
        const double change = replace(slip, shift);
        if (change <= convergedChange)
        {
            // The modes must take up the force of the corrected solution.
            return sampleForcing();
        }
        if (std::isinf(change) || (iteration > 3 && change > previous))
        {
            return false;
        }
        stale = change > 0.1 * previous;
        previous = change;
    }
    return false;
}

} // namespace maxeyRiley::spectral::detail
