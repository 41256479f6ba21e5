#include "maxeyRiley/batch/trackBatch.hpp"

#include "maxeyRiley/batch/orderedWork.hpp"
#include "maxeyRiley/batch/plans.hpp"
#include "maxeyRiley/batch/ranges.hpp"
#include "maxeyRiley/detail/arguments.hpp"
#include "maxeyRiley/spectral/plan.hpp"
#include "maxeyRiley/spheroid.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::detail
{
namespace
{

Method completedMethod(const Batch& batch)
{
    Method method = batch.method;
    const Flow& flow = batch.surroundings.flow;
    double duration = 0;
    for (const Sample& start : batch.starts)
    {
        duration = std::max(duration, batch.times.back() - start.time);
    }
    method.duration = duration > 0 ? duration : 1;
    if (method.tolerance)
    {
        return method;
    }
    method.tolerance = method.stepper == Stepper::spectral ? spectral::defaultTolerance(flow)
                                                           : trapezoidal::defaultTolerance(flow);
    if (method.stepper == Stepper::spectral)
    {
        // The modes leave out a history below a tenth of the tolerance times the drag. A small
        // particle's is sqrt(stokes/time) times the drag.
        for (const BatchParticle& each : batch.particles)
        {
            const double share =
                std::sqrt(Coefficients::of(each.particle).stokes / method.duration);
            const double needed = std::pow(10, std::floor(std::log10(10 * share)));
            method.tolerance = std::min(*method.tolerance, std::max(needed, 1e-10));
        }
    }
    return method;
}

const BatchParticle& particleOf(const Batch& batch, std::size_t n)
{
    return batch.particles[batch.particles.size() == 1 ? 0 : n];
}

void clearRows(const BatchArrays& arrays, std::size_t first, std::size_t end)
{
    const auto clear = [&](double* array, int width)
    {
        if (array != nullptr)
        {
            std::fill(array + first * width, array + end * width, std::nan(""));
        }
    };
    for (double* array : {arrays.position, arrays.velocity, arrays.slip})
    {
        clear(array, arrays.dimensions);
    }
    for (double* array : arrays.forces)
    {
        clear(array, arrays.dimensions);
    }
    clear(arrays.diameter, 1);
}

void writeRow(const BatchArrays& arrays, std::size_t row, const BatchParticle& particle,
              const Surroundings& surroundings, Trajectory& trajectory, const Sample& sample)
{
    const auto write = [&](double* array, const Vector& value)
    {
        if (arrays.dimensions == 2)
        {
            Eigen::Vector2d::Map(array + 2 * row) = value.head<2>();
        }
        else
        {
            Vector::Map(array + 3 * row) = value;
        }
    };
    write(arrays.position, sample.position);
    write(arrays.slip, sample.slip);

    double forceUnit = particle.mass.value_or(1);
    if (arrays.diameter != nullptr)
    {
        arrays.diameter[row] = trajectory.diameter();
        const double growth = trajectory.diameter() / particle.particle.diameter();
        forceUnit *= particle.mass ? growth * growth * growth : 1;
    }
    if (arrays.forces.front() == nullptr)
    {
        write(arrays.velocity, particleVelocity(particle.particle, surroundings, sample));
        return;
    }
    const Forces forces = trajectory.forces(surroundings);
    write(arrays.velocity, forces.fluidVelocity + sample.slip);
    for (std::size_t n = 0; n < arrays.forces.size(); ++n)
    {
        if (arrays.forces[n] != nullptr)
        {
            write(arrays.forces[n], forceUnit * (forces.*BatchArrays::forceMembers[n]));
        }
    }
}

BatchResult::Ending followOne(const Batch& batch, std::size_t n, const AnyPlan& plan,
                              const BatchArrays& arrays, const std::atomic<bool>& interrupt)
{
    const BatchParticle& particle = particleOf(batch, n);
    const Sample& given = batch.starts[n];
    const auto trajectory =
        plan.start(batch.slipIsVelocity ? startWithVelocity(particle.particle, batch.surroundings,
                                                            given.time, given.position, given.slip)
                                        : given);
    const std::vector<double>& times = batch.times;
    const std::size_t firstRow = n * times.size();
    std::size_t next = std::lower_bound(times.begin(), times.end(), given.time) - times.begin();
    clearRows(arrays, firstRow, firstRow + next);
    try
    {
        for (; next < times.size(); ++next)
        {
            const Sample sample = trajectory->advance(batch.surroundings, times[next], interrupt);
            writeRow(arrays, firstRow + next, particle, batch.surroundings, *trajectory, sample);
        }
    }
    catch (const TrackingError& stop)
    {
        clearRows(arrays, firstRow + next, firstRow + times.size());
        return {trajectory->tally(), stop};
    }
    return {trajectory->tally(), std::nullopt};
}

void addRangeWarnings(const Batch& batch, BatchResult& result)
{
    double peak = 0;
    std::optional<double> peakWithHistory;
    for (std::size_t n = 0; n < result.endings.size(); ++n)
    {
        const double reynolds = result.endings[n].tally.peakReynolds;
        peak = std::max(peak, reynolds);
        if (particleOf(batch, n).particle.gamma() > 0)
        {
            peakWithHistory = std::max(peakWithHistory.value_or(0), reynolds);
        }
    }
    const trapezoidal::Model& model = batch.method.model;
    for (const auto& warning : {peakWithHistory ? mismatchWarning(model) : std::nullopt,
                                dragRangeWarning(model.drag, peak),
                                kernelRangeWarning(model.kernel, peakWithHistory.value_or(0))})
    {
        if (warning)
        {
            result.warnings.push_back(*warning);
        }
    }
}

} // namespace

double massWithAddedMass(const Particle& particle, double fluidDensity, double aspectRatio)
{
    const double inertia = Coefficients::of(particle).densityRatio * aspectRatio +
                           spheroidFactors(aspectRatio).addedMass / 2;
    return inertia * fluidDensity * piValue / 6 * std::pow(particle.diameter(), 3);
}

BatchResult trackBatch(const Batch& batch, const BatchArrays& arrays, BatchControl& control)
{
    const std::size_t count = batch.starts.size();
    const std::size_t perJob = particlesPerJob(count, batch.times.size(), batch.threads);
    Plans plans(completedMethod(batch));
    BatchResult result;
    result.endings.resize(count);

    const auto job = [&](std::size_t index) -> Delivery
    {
        std::string gridWarning;
        const std::size_t end = std::min(count, (index + 1) * perJob);
        for (std::size_t n = index * perJob; n < end && !control.interrupt; ++n)
        {
            const auto plan = plans.of(particleOf(batch, n).particle);
            gridWarning = gridWarning.empty() ? plan->warning() : gridWarning;
            result.endings[n] = followOne(batch, n, *plan, arrays, control.interrupt);
            ++control.done;
        }
        return [&result, gridWarning]
        {
            if (result.warnings.empty() && !gridWarning.empty())
            {
                result.warnings.push_back(gridWarning);
            }
        };
    };
    runInOrder((count + perJob - 1) / perJob, batch.threads, job);
    addRangeWarnings(batch, result);
    return result;
}

} // namespace maxeyRiley::detail
