#include "maxeyRiley/spectral/detail/lastStep.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

bool isInTime(const Scheme& scheme, const SpectralState& state)
{
    return scheme.variableOfStep(state, state.steps - 1) == Variable::time;
}

/// The polynomials' variable, from 0 to 1.
double placeInStep(const Scheme& scheme, const SpectralState& state, double time)
{
    const double share = (time - state.origin - state.stepStart) / state.stepLength;
    return isInTime(scheme, state) ? share : std::sqrt(share);
}

/// Drag and history at the step's end. Each mode z adds weight z to q, and z' = f - rate z.
Vector resistanceAtEnd(const ResponseModes& modes, const std::vector<Vector>& values)
{
    const std::complex<double> pole = modes.poleWeight() * modes.poleRate();
    Vector sum = pole.real() * values[0] - pole.imag() * values[1];
    for (std::size_t j = 0; j < modes.rates().size(); ++j)
    {
        sum += modes.weights()[j] * modes.rates()[j] * values[poleSlots + j];
    }
    return -sum;
}

} // namespace

Sample interpolate(const Scheme& scheme, const SpectralState& state, double time)
{
    const ChebyshevGrid& grid = scheme.grid();
    const NodeWeights weights = grid.interpolation(placeInStep(scheme, state, time));
    return {time, state.position + (state.carry + grid.sum(weights, state.shift.data())),
            grid.sum(weights, state.slip.data())};
}

Vector interpolatedForce(const Scheme& scheme, const SpectralState& state, double time)
{
    const ChebyshevGrid& grid = scheme.grid();
    return grid.sum(grid.interpolation(placeInStep(scheme, state, time)), state.nodeForces.data());
}

Vector historyForce(const Scheme& scheme, const SpectralState& state, const Sample& at,
                    const Vector& force)
{
    const Particle& particle = scheme.particle();
    if (particle.gamma() == 0)
    {
        return Vector::Zero();
    }

    // The short steps at a kink are too rough to differentiate, but the force hardly changes in
    // one.
    const ChebyshevGrid& grid = scheme.grid();
    const double slipError = grid.tail(state.slip.data()) + 1e-16 * at.slip.norm();
    const double drift = std::sqrt(state.stepLength * fastestRate(particle)) * force.norm();
    if (state.steps > 1 && state.stepLength < 1e-3 * state.stepStart &&
        drift * state.stepLength < grid.size() * grid.size() * slipError)
    {
        return resistanceAtEnd(scheme.modes(), state.modes) + particle.alpha() * state.slip.back();
    }

    const double x = placeInStep(scheme, state, at.time);
    const double timePerX = state.stepLength * (isInTime(scheme, state) ? 1 : 2 * x);
    const Vector slipRate = grid.derivativeAt(x, state.slip.data()) / timePerX;
    return slipRate + particle.alpha() * at.slip - force;
}

void notePeakReynolds(const Scheme& scheme, SpectralState& state, const Sample& sample)
{
    const Particle& particle = scheme.particle();
    if (particle.diameter() == 0)
    {
        return;
    }
    double peak = sample.slip.squaredNorm();
    const double x = state.steps > 0 ? placeInStep(scheme, state, sample.time) : 0;
    for (int i = 0; i < scheme.grid().size() && scheme.grid().node(i) <= x; ++i)
    {
        peak = std::max(peak, state.slip[i].squaredNorm());
    }

    // The Stokes number is d^2/(12 nu).
    const double perSpeed =
        12 * maxeyRiley::detail::Coefficients::of(particle).stokes / particle.diameter();
    state.peakReynolds = std::max(state.peakReynolds, perSpeed * std::sqrt(peak));
}

} // namespace maxeyRiley::spectral::detail
