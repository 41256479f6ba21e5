#include "maxeyRiley/spectral/detail/scheme.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/spectral/detail/stepperState.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace maxeyRiley::spectral::detail
{
namespace
{

using maxeyRiley::detail::requireWithin;
using maxeyRiley::detail::text;

constexpr double finestTolerance = 1e-13;

const Settings& checked(const Particle& particle, const Settings& settings)
{
    requireWithin("the tolerance", settings.tolerance, finestTolerance, 0.1);
    requireWithin("the step limit", static_cast<double>(settings.stepLimit), 1, 1e15);
    if (settings.maxStep)
    {
        requireWithin("the longest step", *settings.maxStep, 1e-30, 1e30);
    }
    if (settings.paperGrid)
    {
        requireWithin("the paper grid's number of modes", settings.paperGrid->modes, 2, 2000);
        requireWithin("the paper grid's number of nodes", settings.paperGrid->nodes, 3, mostNodes);
        requireWithin("the paper grid's step", settings.paperGrid->step, 1e-30, 1e30);
        if (particle.gamma() == 0 || settings.maxStep)
        {
            throw std::invalid_argument("the paper's grid needs the history, and takes its own "
                                        "step instead of a longest step");
        }
    }
    return settings;
}

int nodeCount(const Settings& settings)
{
    if (settings.paperGrid)
    {
        return settings.paperGrid->nodes;
    }
    return settings.tolerance >= 1e-5 ? 12 : settings.tolerance >= 1e-11 ? 16 : 20;
}

/// Solves for x^2 where the tail of the Chebyshev series of erfcx(x s) meets the tolerance.
double firstStepTimesRate(int nodes, double tolerance)
{
    const double degree = nodes - 2;
    return 16 * std::pow(tolerance * std::tgamma(degree / 2 + 1), 2 / degree);
}

/// The largest error in a relaxing particle's slip, after the first step.
double gridError(const ResponseModes& grid, const ResponseModes& accurate, double step)
{
    double largest = 0;
    for (int i = 0; i < 400; ++i)
    {
        const double time = step * std::pow(1.2, i);
        largest = std::max(largest, std::abs(grid.response(time) - accurate.response(time)));
    }
    return largest;
}

} // namespace

Scheme::Scheme(const Particle& particle, const Settings& settings,
               std::shared_ptr<const Scheme> pattern)
    : particle_(particle),
      settings_(checked(particle, settings)),
      pattern_(std::move(pattern)),
      nodes_(pattern_ ? pattern_->nodes_ : std::make_shared<Nodes>(nodeCount(settings))),
      accurateModes_(
          pattern_
              ? pattern_->accurateModes_.faster(particle.alpha())
              : ResponseModes::accurate(
                    particle, (settings.paperGrid ? finestTolerance : settings.tolerance) / 10)),
      unit_(pattern_             ? 1 / particle.alpha()
            : settings.paperGrid ? settings.paperGrid->step
                                 : settings.maxStep.value_or(1)),
      highestLevel_(settings.maxStep ? std::ilogb(*settings.maxStep / unit_) : -lowestLevel - 1),
      firstStepTimesRate_(firstStepTimesRate(grid().size(), settings.tolerance))
{
    if (settings.paperGrid)
    {
        paperModes_ = ResponseModes::rationalChebyshev(particle, settings.paperGrid->modes);
        const double error = gridError(*paperModes_, accurateModes_, unit_);
        if (error > std::max(settings.tolerance, 1e-5))
        {
            warning_ = "the paper's grid with " + text(settings.paperGrid->modes) +
                       " modes cannot resolve this particle: a relaxing slip is wrong by " +
                       text(error) + " of its initial value. Use more modes, or the default grid";
        }
    }
}

int Scheme::modeSlots() const
{
    return LinearMap::padded(poleSlots + static_cast<int>(modes().rates().size()));
}

int Scheme::firstLevel(double gradient) const
{
    const double length = firstStepTimesRate_ / std::max(fastestRate(particle_), 2 * gradient);
    return std::clamp(std::ilogb(length / unit_), lowestLevel, highestLevel());
}

int Scheme::levelAbove(double length) const
{
    return std::max(std::ilogb(length / unit_) + 1, lowestLevel);
}

Variable Scheme::variableOfStep(const SpectralState& state, std::int64_t stepsBefore) const
{
    const auto [last, earlier] = state.stepsBeforeJumps;
    const bool followsJump = stepsBefore == 0 || stepsBefore == last || stepsBefore == earlier;
    return followsJump && !settings_.paperGrid ? Variable::rootOfTime : Variable::time;
}

const StepOperators& Scheme::operators(Variable variable, int level) const
{
    auto& slot = built_.at(static_cast<int>(variable)).at(level - lowestLevel);
    if (slot.load(std::memory_order_acquire) == nullptr)
    {
        const std::lock_guard lock(building_);
        if (slot.load(std::memory_order_relaxed) == nullptr)
        {
            store_.push_back(pattern_ ? pattern_->operators(variable, level).stretched(unit_)
                                      : StepOperators(*this, variable, std::ldexp(unit_, level)));
            slot.store(&store_.back(), std::memory_order_release);
        }
    }
    return *slot.load(std::memory_order_acquire);
}

std::shared_ptr<const StepOperators> Scheme::operatorsOfLength(Variable variable,
                                                               double length) const
{
    if (pattern_)
    {
        StepOperators result =
            pattern_->operatorsOfLength(variable, length / unit_)->stretched(unit_);
        result.length = result.times.back() = length;
        return std::make_shared<StepOperators>(std::move(result));
    }
    std::unique_lock lock(building_);
    auto& last = lastOfAnyLength_.at(static_cast<int>(variable));
    if (last && last->length == length)
    {
        return last;
    }

    // The matrices are analytic in ln(length). Over an octave, each node gains a factor of 9.
    const int level = std::ilogb(length / unit_);
    const double shortest = std::ldexp(unit_, level);
    std::vector<StepOperators>& octave = octaves_[{variable, level}];
    for (auto i = static_cast<int>(octave.size()); i < grid().size(); ++i)
    {
        octave.emplace_back(*this, variable, shortest * std::exp2(grid().node(i)));
    }
    lock.unlock();
    auto result = std::make_shared<const StepOperators>(
        *this, variable, length, octave, grid().interpolation(std::log2(length / shortest)));
    lock.lock();
    return last = std::move(result);
}

} // namespace maxeyRiley::spectral::detail
