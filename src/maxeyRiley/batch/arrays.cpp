#include "maxeyRiley/batch/arrays.hpp"

#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/batch/ranges.hpp"
#include "maxeyRiley/spectral/plan.hpp"
#include "maxeyRiley/spheroid.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::detail
{
namespace
{

Method completedMethod(const ArrayBatch& batch)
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
    method.tolerance = method.stepper == StepperKind::spectral
                           ? spectral::defaultTolerance(flow)
                           : trapezoidal::defaultTolerance(flow);
    if (method.stepper == StepperKind::spectral)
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

const BatchParticle& particleOf(const ArrayBatch& batch, std::size_t n)
{
    return batch.particles[batch.particles.size() == 1 ? 0 : n];
}

void clearRows(const BatchArrays& arrays, std::size_t first, std::size_t end)
{
    if (first == end)
    {
        return;
    }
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
              const Surroundings& surroundings, const BatchRow& given)
{
    const Sample& sample = given.sample;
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
        arrays.diameter[row] = given.diameter;
        const double growth = given.diameter / particle.particle.diameter();
        forceUnit *= particle.mass ? growth * growth * growth : 1;
    }
    if (given.forces == nullptr)
    {
        write(arrays.velocity, particleVelocity(particle.particle, surroundings, sample));
        return;
    }
    const Forces& forces = *given.forces;
    write(arrays.velocity, forces.fluidVelocity + sample.slip);
    for (std::size_t n = 0; n < arrays.forces.size(); ++n)
    {
        if (arrays.forces[n] != nullptr)
        {
            write(arrays.forces[n], forceUnit * (forces.*BatchArrays::forceMembers[n]));
        }
    }
}

class ArrayRecorder final : public Recorder
{
public:
    ArrayRecorder(const ArrayBatch& batch, const BatchArrays& arrays, BatchResult& result,
                  BatchControl& control)
        : batch_(batch), arrays_(arrays), result_(result), control_(control)
    {
    }

    void addRow(const BatchRow& row) override
    {
        const std::size_t first = row.particleIndex * batch_.times.size();
        clearRows(arrays_, first + written_, first + row.timeIndex);
        writeRow(arrays_, first + row.timeIndex, particleOf(batch_, row.particleIndex),
                 batch_.surroundings, row);
        written_ = row.timeIndex + 1;
    }

    void addEnding(Ending ending) override
    {
        const std::size_t n = ending.particleIndex;
        clearRows(arrays_, n * batch_.times.size() + written_, (n + 1) * batch_.times.size());
        written_ = 0;
        result_.endings[n] = std::move(ending);
        ++control_.done;
    }

private:
    const ArrayBatch& batch_;
    const BatchArrays& arrays_;
    BatchResult& result_;
    BatchControl& control_;
    std::size_t written_ = 0; ///< Of the present particle's rows.
};

void addWarnings(const ArrayBatch& batch, BatchResult& result)
{
    double peak = 0;
    std::optional<double> peakWithHistory;
    for (std::size_t n = 0; n < result.endings.size(); ++n)
    {
        if (result.warnings.empty() && !result.endings[n].planWarning.empty())
        {
            result.warnings.push_back(result.endings[n].planWarning);
        }
        const double reynolds = result.endings[n].statistics.peakReynolds;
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
    return inertia * fluidDensity * pi / 6 * std::pow(particle.diameter(), 3);
}

BatchResult trackIntoArrays(const ArrayBatch& batch, const BatchArrays& arrays,
                            BatchControl& control)
{
    const auto release = [&](std::size_t n) {
        return Release{particleOf(batch, n).particle, batch.starts[n], batch.slipIsVelocity};
    };
    Batch work{Plans(completedMethod(batch)),
               batch.surroundings,
               batch.times,
               batch.starts.size(),
               release,
               batch.threads};
    work.wantsForces = arrays.forces.front() != nullptr;
    BatchResult result;
    result.endings.resize(work.count);
    trackBatch(
        work, [&] { return std::make_unique<ArrayRecorder>(batch, arrays, result, control); },
        control.interrupt);
    addWarnings(batch, result);
    return result;
}

} // namespace maxeyRiley::detail
