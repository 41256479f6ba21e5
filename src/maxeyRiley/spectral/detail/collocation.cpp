#include "maxeyRiley/spectral/detail/collocation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace maxeyRiley::spectral::detail
{
namespace
{

constexpr int mostIterations = 40;

/// A bound on the relative noise in a sum of rounded values.
constexpr double roundingNoise = 8 * std::numeric_limits<double>::epsilon();

Eigen::Map<const Eigen::ArrayXd> components(const NodeVectors& values, int nodes)
{
    return {values[0].data(), 3 * nodes};
}

double largest(const NodeVectors& values, int nodes)
{
    return components(values, nodes).abs().maxCoeff();
}

double variation(const NodeVectors& values, int nodes)
{
    Vector most = Vector::Zero();
    for (int i = 1; i < nodes; ++i)
    {
        most = most.cwiseMax((values[i] - values[0]).cwiseAbs());
    }
    return most.maxCoeff();
}

/// The error in a forcing, from the last terms of its Chebyshev series. The solution's series would
/// hide it, as integration smooths. If the terms have not begun to fall, the last two may be small
/// by chance, so the forcing's whole variation counts as error.
double forcingError(const ChebyshevGrid& grid, const NodeVectors& values)
{
    const double whole = variation(values, grid.size());
    return (grid.tail(values.data(), 4) > 0.02 * whole ? whole : grid.tail(values.data())) / 4;
}

} // namespace

Collocation::Collocation(const Scheme& scheme, const Surroundings& surroundings,
                         const FlowChecks& checks, SpectralState& state)
    : scheme_(scheme),
      surroundings_(surroundings),
      checks_(checks),
      state_(state),
      nodes_(scheme.grid().size()),
      elapsed_(state.elapsed()),
      start_(state.lastSample()),
      carry_(state.shift.back() + state.carry - (start_.position - state.position))
{
}

void Collocation::sampleRelease()
{
    const FlowSample fluid = surroundings_.flow(start_.position, start_.time);
    const auto forcing =
        maxeyRiley::detail::forcing(scheme_.particle(), surroundings_, start_, fluid);
    ++state_.evaluations;
    if (!(forcing.carrier + forcing.force).allFinite())
    {
        checks_.stopAtFault(start_);
    }
    state_.carrier = forcing.carrier;
    state_.force = forcing.force;
    state_.gradient = fluid.gradient.cwiseAbs().maxCoeff();
}

void Collocation::begin(const StepOperators& operators)
{
    operators_ = &operators;
    fault_.reset();
    kink_ = {};
    jump_.setZero();
    operators.slipFromModes.apply(state_.modes.data(), nullptr, slipFromModes_.data());
    slipFromModes_[0] = start_.slip;
    std::fill_n(force_.begin(), nodes_, state_.force);
    std::fill_n(carrier_.begin(), nodes_, state_.carrier);
    integrate(slip_, shift_);
}

Sample Collocation::sampleAt(int node) const
{
    return {start_.time + operators_->times[node], start_.position + (carry_ + shift_[node]),
            slip_[node]};
}

maxeyRiley::detail::Forcing Collocation::forcingAt(const Sample& sample)
{
    ++state_.evaluations;
    return maxeyRiley::detail::forcing(scheme_.particle(), surroundings_, sample,
                                       surroundings_.flow(sample.position, sample.time));
}

bool Collocation::sampleForcing()
{
    for (int i = 1; i < nodes_; ++i)
    {
        const Sample sample = sampleAt(i);
        const FlowSample fluid = surroundings_.flow(sample.position, sample.time);
        const auto forcing =
            maxeyRiley::detail::forcing(scheme_.particle(), surroundings_, sample, fluid);
        ++state_.evaluations;
        carrier_[i] = forcing.carrier;
        force_[i] = forcing.force;
        gradient_[i] = fluid.gradient;
        if (!std::isfinite((forcing.carrier + forcing.force).sum()))
        {
            fault_ = sample;
            return false;
        }
        if (i == nodes_ - 1)
        {
            endGradient_ = fluid.gradient.cwiseAbs().maxCoeff();
            unsteady_ = fluid.timeDerivative != Vector::Zero();
        }
    }
    return true;
}

void Collocation::integrate(NodeVectors& slip, NodeVectors& shift) const
{
    operators_->slipFromForce.apply(force_.data(), slipFromModes_.data(), slip.data());
    NodeVectors velocity;
    Eigen::ArrayXd::Map(velocity[0].data(), 3 * nodes_) =
        components(carrier_, nodes_) + components(slip, nodes_);
    operators_->shiftFromVelocity.apply(velocity.data(), nullptr, shift.data());
}

/// Iterates on with the flow's linear part, which saves two in five of the calls of the flow.
void Collocation::followGradient(NodeVectors& slip, NodeVectors& shift)
{
    NodeVectors sampledForce;
    NodeVectors sampledCarrier;
    std::copy_n(force_.begin(), nodes_, sampledForce.begin());
    std::copy_n(carrier_.begin(), nodes_, sampledCarrier.begin());
    const double buoyancy = scheme_.particle().buoyancy();
    for (int sweep = 0; sweep < 2; ++sweep)
    {
        for (int i = 1; i < nodes_; ++i)
        {
            const Vector change = gradient_[i] * (shift[i] - shift_[i]);
            carrier_[i] = sampledCarrier[i] + change;
            force_[i] = sampledForce[i] - gradient_[i] * (buoyancy * change + slip[i] - slip_[i]);
        }
        integrate(slip, shift);
    }
}

bool Collocation::isAtJump() const
{
    return operators_->length < 100 * roundingNoise * elapsed_;
}

void Collocation::setAllowances()
{
    const double length = operators_->length;
    const double slip = largest(slip_, nodes_);
    const double carrier = largest(carrier_, nodes_);

    // No step, however short, removes the noise that rounded positions and times put in the flow.
    const double gradient = std::min(state_.gradient, endGradient_);
    double carrierNoise = start_.position.cwiseAbs().maxCoeff() * gradient;
    double forceNoise = 8 * carrierNoise * gradient + largest(force_, nodes_);
    const double steps = (std::abs(start_.time) + length) / length;

    // A steady flow has no noise from the time, but a jump in it can be located no better.
    if (isAtJump() || surroundings_.force || unsteady_)
    {
        carrierNoise += steps * variation(carrier_, nodes_);
        forceNoise += steps * variation(force_, nodes_);
    }
    const double slipNoise = roundingNoise * (operators_->gain * forceNoise + slip) +
                             jump_.cwiseAbs().maxCoeff() + std::numeric_limits<double>::min();

    // A slip that is negligible beside the flow, or beside its own past, needs fewer digits.
    const double tolerance = checks_.tolerance();
    const double slipScale =
        std::max({slip, 0.01 * carrier, (kink_ ? 0.01 : 1e-14) * state_.peakSlip});
    slipAllowance_ = tolerance * slipScale + slipNoise;
    if (checks_.isGrid() && !kink_)
    {
        // But the history and the added mass follow from the slip's changes, however small. This
        // keeps them within 3% of their size, also where noise makes every cell differ.
        const double share = checks_.gridError() > 1e-4 ? 1e-4 : 3e-4;
        double change = slip;
        if (10 * (slip_[nodes_ - 1] - slip_[0]).cwiseAbs().maxCoeff() < slip) // Nearly constant
        {
            change = std::min(10 * variation(slip_, nodes_) + 1e-4 * slip, slip);
        }
        const double negligible = 1e-14 * std::max(carrier, state_.peakSlip);
        slipAllowance_ = std::min(slipAllowance_, share * change + negligible + slipNoise);
    }

    // A trapped particle may take very long steps, but its position must hold to the flow's scale.
    const double shift = largest(shift_, nodes_);
    reach_ = length / std::max(1.0, length * gradient / 8);
    shiftAllowance_ =
        (tolerance + roundingNoise) * std::max(shift, reach_ * std::max(slipScale, carrier)) +
        reach_ * (roundingNoise * carrierNoise + slipNoise) + std::numeric_limits<double>::min();
}

double Collocation::replace(const NodeVectors& slip, const NodeVectors& shift)
{
    const auto newSlip = components(slip, nodes_);
    const auto newShift = components(shift, nodes_);
    if (!std::isfinite((newSlip + newShift).sum()))
    {
        return std::numeric_limits<double>::infinity();
    }
    const double slipChange = (newSlip - components(slip_, nodes_)).abs().maxCoeff();
    const double shiftChange = (newShift - components(shift_, nodes_)).abs().maxCoeff();
    std::copy_n(slip.begin(), nodes_, slip_.begin());
    std::copy_n(shift.begin(), nodes_, shift_.begin());
    setAllowances();
    return std::max(slipChange / slipAllowance_, shiftChange / shiftAllowance_);
}

bool Collocation::iterate(const StepOperators& operators)
{
    begin(operators);
    const bool mayShorten = !scheme_.settings().paperGrid;
    NodeVectors slip;
    NodeVectors shift;
    double previous = std::numeric_limits<double>::infinity();
    int stalls = 0;
    for (int iteration = 1; iteration <= mostIterations && sampleForcing(); ++iteration)
    {
        integrate(slip, shift);
        followGradient(slip, shift);
        const double change = replace(slip, shift);
        if (change <= convergedChange)
        {
            return true;
        }

        // Sampling a grid is costly, so iteration ends as soon as the nodes are too far apart, or
        // the rate of convergence shows that the next change would be negligible.
        if (checks_.isGrid() && mayShorten &&
            (iteration == 1 ? coarseness() > 1.1
                            : 0.3 * change * change <= convergedChange * previous))
        {
            return true;
        }
        stalls += change > 0.9 * previous ? 1 : 0;
        previous = change;
        if (std::isinf(change) || stalls > 5)
        {
            return false;
        }
        if (mayShorten && stalls == 0 && iteration % 3 == 0 && error() > 2 + 0.01 * change)
        {
            return true;
        }
    }
    return false;
}

double Collocation::error() const
{
    const ChebyshevGrid& grid = scheme_.grid();
    const double slip =
        std::max(grid.tail(slip_.data()), forcingError(grid, force_) * operators_->gain);
    const double shift = std::max(grid.tail(shift_.data()), forcingError(grid, carrier_) * reach_);
    return std::max(slip / slipAllowance_, shift / shiftAllowance_);
}

double Collocation::coarseness() const
{
    double most = 0;
    for (int i = 1; i < nodes_; ++i)
    {
        most = std::max(most, checks_.coarseness(sampleAt(i - 1), sampleAt(i)));
    }
    return most;
}

bool Collocation::staysOnGrid()
{
    const ChebyshevGrid& grid = scheme_.grid();
    const Variable variable = scheme_.variableOfStep(state_, state_.steps);
    const FlowChecks::Curve curve = [&](double x)
    {
        return Sample{start_.time + operators_->length * timeShare(variable, x),
                      start_.position + (carry_ + grid.sum(grid.interpolation(x), shift_.data()))};
    };
    for (int i = 1; i < nodes_ && !fault_; ++i)
    {
        fault_ =
            checks_.obstacle(curve, grid.node(i - 1), sampleAt(i - 1), grid.node(i), sampleAt(i));
    }
    return !fault_;
}

void Collocation::commit()
{
    const Sample end = sampleAt(nodes_ - 1);
    if (elapsed_ > 0 && operators_->length < 1e-10 * (std::abs(start_.time) + elapsed_))
    {
        checks_.requireNoJump(start_, end);
    }
    if (state_.steps < 16 || state_.steps % 8 == 0)
    {
        checks_.requireRightDerivatives(end, elapsed_ + operators_->length);
    }
    SpectralState& p = state_;
    p.kink = kink_;
    const bool keepsForces = kink_ || checks_.isGrid() || p.leg.end < HUGE_VAL;
    p.nodeForces.assign(force_.begin(), force_.begin() + (keepsForces ? nodes_ : 0));
    if (kink_)
    {
        addJump(p.modes, jump_);
    }
    operators_->advanceModes(force_.data(), p.modes.data());
    p.stepStart = elapsed_;
    p.stepLength = operators_->length;
    p.position = start_.position;
    p.carry = carry_;
    std::copy_n(slip_.begin(), nodes_, p.slip.begin());
    std::copy_n(shift_.begin(), nodes_, p.shift.begin());
    p.carrier = carrier_[nodes_ - 1];
    p.force = force_[nodes_ - 1];
    p.gradient = endGradient_;
    p.peakSlip = std::max(p.peakSlip, largest(slip_, nodes_));
    ++p.steps;
}

} // namespace maxeyRiley::spectral::detail
