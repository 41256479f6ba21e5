#include "maxeyRiley/batch/arrays.hpp"

#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/batch/ranges.hpp"
#include "maxeyRiley/flows/detail/spline.hpp"
#include "maxeyRiley/spectral/plan.hpp"
#include "maxeyRiley/spheroid.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace maxeyRiley::detail
{
namespace
{

/// That the history must reach back to.
double oldestAge(const ArrayBatch& batch)
{
    const double end = batch.journey != nullptr ? batch.end : batch.times.back();
    double age = 0;
    for (const Sample& start : batch.starts)
    {
        age = std::max(age, end - start.time);
    }
    if (batch.journey != nullptr &&
        batch.method.model.kernel.get().modeGains() == ModeGains::pastReynolds)
    {
        // Such modes convert to a longer range only if theirs reaches far into the wake's time.
        for (const BatchParticle& each : batch.particles)
        {
            age = std::max(age, 1e4 * Coefficients::of(each.particle).stokes);
        }
    }
    return age;
}

/// Whether the particles have more than so many values of a property.
template<class Property>
bool hasMoreThan(std::size_t most, const ArrayBatch& batch, Property property)
{
    std::set<double> values;
    for (std::size_t n = 0; n < batch.particles.size() && values.size() <= most; ++n)
    {
        values.insert(property(batch.particles[n].particle));
    }
    return values.size() > most;
}

/// Where the steps must end.
Leg legOf(const ArrayBatch& batch, const Method& method)
{
    const auto kind = [](const Particle& any)
    { return Coefficients::inRelaxationTimes(any).gamma(); };
    if (batch.journey != nullptr)
    {
        return {batch.end, method.tolerance.value(), !hasMoreThan(16, batch, kind)};
    }

    // With tables at hand, to land on a grid's last snapshot is cheaper than to step across it.
    const Spline* grid = Spline::of(batch.surroundings.flow);
    if (grid != nullptr && method.sizesShareMatrices && method.stepper == StepperKind::spectral &&
        !hasMoreThan(std::min<std::size_t>(batch.starts.size() / 32, 16), batch, kind))
    {
        const flows::Axis& time = grid->data().axes.back();
        if (time.nodes.size() > 1 && !time.period && time.nodes.back() >= batch.times.back())
        {
            return {time.nodes.back()};
        }
    }
    return {};
}

Method completedMethod(const ArrayBatch& batch)
{
    Method method = batch.method;
    const Flow& flow = batch.surroundings.flow;
    const double duration = oldestAge(batch) * (batch.journey != nullptr ? Journey::headroom : 1);
    method.duration = duration > 0 ? duration : 1;
    method.sizesShareMatrices =
        hasMoreThan(4, batch, [](const Particle& any) { return any.alpha(); });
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
    double slowestDiffusion = 0;
    std::optional<double> peakWithHistory;
    for (std::size_t n = 0; n < result.endings.size(); ++n)
    {
        if (result.warnings.empty() && !result.endings[n].planWarning.empty())
        {
            result.warnings.push_back(result.endings[n].planWarning);
        }
        const double reynolds = result.endings[n].statistics.peakReynolds;
        peak = std::max(peak, reynolds);
        if (const Particle& particle = particleOf(batch, n).particle; particle.gamma() > 0)
        {
            slowestDiffusion =
                std::max(slowestDiffusion, std::pow(particle.gamma() / particle.alpha(), 2));
            peakWithHistory = std::max(peakWithHistory.value_or(0), reynolds);
        }
    }
    const auto& frame = batch.surroundings.frame;
    const trapezoidal::Model& model = batch.method.model;
    for (const auto& warning :
         {peakWithHistory ? mismatchWarning(model) : std::nullopt,
          dragRangeWarning(model.drag, peak),
          kernelRangeWarning(model.kernel, peakWithHistory.value_or(0)),
          frame ? frameWarning(frame->rotation.norm() * slowestDiffusion) : std::nullopt})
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
        return Release{particleOf(batch, n).particle, batch.starts[n], batch.slipIsVelocity[n]};
    };
    const Method method = completedMethod(batch);
    Plans ownPlans(method);
    Journey* journey = batch.journey;
    if (journey != nullptr)
    {
        // A leg in which nothing moves must not settle the plans.
        if (std::none_of(journey->travellers.begin(), journey->travellers.end(),
                         [](const auto& traveller) { return traveller.has_value(); }))
        {
            journey->begin(method);
        }
        journey->coverAge(oldestAge(batch));
        journey->travellers.resize(batch.starts.size());
    }
    Batch work{journey != nullptr ? *journey->plans : ownPlans,
               batch.surroundings,
               batch.times,
               batch.starts.size(),
               release,
               batch.threads};
    work.travellers = journey != nullptr ? &journey->travellers : nullptr;
    work.leg = legOf(batch, method);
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
