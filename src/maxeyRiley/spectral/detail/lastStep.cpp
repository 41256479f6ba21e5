#include "maxeyRiley/spectral/detail/lastStep.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

bool isInTime(const Scheme& scheme, const Progress& progress)
{
    return scheme.variableOfStep(progress.steps - 1) == Variable::time;
}

/// The polynomials' variable, from 0 to 1.
double placeInStep(const Scheme& scheme, const Progress& progress, double time)
{
    const double share = (time - progress.origin - progress.stepStart) / progress.stepLength;
    return isInTime(scheme, progress) ? share : std::sqrt(share);
}

/// Drag and history at the step's end. Each mode z adds weight z to q, and z' = f - rate z.
Vector resistanceAtEnd(const HistoryModes& modes, const std::vector<Vector>& values)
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

Sample interpolate(const Scheme& scheme, const Progress& progress, double time)
{
    const ChebyshevGrid& grid = scheme.grid();
    const NodeWeights weights = grid.interpolation(placeInStep(scheme, progress, time));
    return {time, progress.position + (progress.carry + grid.sum(weights, progress.shift.data())),
            grid.sum(weights, progress.slip.data())};
}

Vector interpolatedForce(const Scheme& scheme, const Progress& progress, double time)
{
    const ChebyshevGrid& grid = scheme.grid();
    return grid.sum(grid.interpolation(placeInStep(scheme, progress, time)),
                    progress.nodeForces.data());
}

Vector historyForce(const Scheme& scheme, const Progress& progress, const Sample& at,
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
    const double slipError = grid.tail(progress.slip.data()) + 1e-16 * at.slip.norm();
    const double drift = std::sqrt(progress.stepLength * fastestRate(particle)) * force.norm();
    if (progress.steps > 1 && progress.stepLength < 1e-3 * progress.stepStart &&
        drift * progress.stepLength < grid.size() * grid.size() * slipError)
    {
        return resistanceAtEnd(scheme.modes(), progress.modes) +
               particle.alpha() * progress.slip.back();
    }

    const double x = placeInStep(scheme, progress, at.time);
    const double timePerX = progress.stepLength * (isInTime(scheme, progress) ? 1 : 2 * x);
    const Vector slipRate = grid.derivativeAt(x, progress.slip.data()) / timePerX;
    return slipRate + particle.alpha() * at.slip - force;
}

void notePeakReynolds(const Scheme& scheme, Progress& progress, const Sample& sample)
{
    const Particle& particle = scheme.particle();
    if (particle.diameter() == 0)
    {
        return;
    }
    double peak = sample.slip.squaredNorm();
    const double x = progress.steps > 0 ? placeInStep(scheme, progress, sample.time) : 0;
    for (int i = 0; i < scheme.grid().size() && scheme.grid().node(i) <= x; ++i)
    {
        peak = std::max(peak, progress.slip[i].squaredNorm());
    }

    // The Stokes number is d^2/(12 nu).
    const double perSpeed =
        12 * maxeyRiley::detail::Coefficients::of(particle).stokes / particle.diameter();
    progress.peakReynolds = std::max(progress.peakReynolds, perSpeed * std::sqrt(peak));
}

} // namespace maxeyRiley::spectral::detail
