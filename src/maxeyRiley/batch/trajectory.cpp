#include "maxeyRiley/batch/trajectory.hpp"

#include "maxeyRiley/spectral/plan.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

#include <type_traits>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

template<class Plan>
constexpr bool isSpectral = std::is_same_v<Plan, spectral::Plan>;

template<class Plan, class State>
class TrajectoryOf final : public Trajectory
{
public:
    TrajectoryOf(const Particle& particle, Plan plan, State state)
        : particle_(particle), plan_(std::move(plan)), state_(std::move(state))
    {
    }

    Sample advance(const Surroundings& surroundings, double time,
                   const std::atomic<bool>& interrupt) override
    {
        return plan_.advance(state_, surroundings, time, &interrupt);
    }

    Forces forces(const Surroundings& surroundings) override
    {
        return plan_.forces(state_, surroundings);
    }

    double time() const override { return state_.time(); }

    double diameter() const override
    {
        if constexpr (isSpectral<Plan>)
        {
            return particle_.diameter();
        }
        else
        {
            return state_.diameter();
        }
    }

    Tally tally() const override
    {
        return {state_.steps(), state_.rejectedSteps(), state_.evaluations(),
                state_.peakReynolds()};
    }

    void save(std::ostream& out) const override { plan_.save(state_, out); }

private:
    Particle particle_;
    Plan plan_;
    State state_;
};

template<class Plan>
class PlanOf final : public AnyPlan
{
public:
    PlanOf(const Particle& particle, Plan plan) : particle_(particle), plan_(std::move(plan)) {}

    std::unique_ptr<Trajectory> start(const Sample& initial) const override
    {
        return trajectory(plan_.start(initial));
    }

    std::unique_ptr<Trajectory> load(std::istream& in) const override
    {
        return trajectory(plan_.load(in));
    }

    std::string warning() const override
    {
        if constexpr (isSpectral<Plan>)
        {
            return plan_.warning();
        }
        return {};
    }

private:
    template<class State>
    std::unique_ptr<Trajectory> trajectory(State state) const
    {
        return std::make_unique<TrajectoryOf<Plan, State>>(particle_, plan_, std::move(state));
    }

    Particle particle_;
    Plan plan_;
};

template<class Settings>
Settings settingsOf(const Method& method)
{
    Settings settings;
    settings.tolerance = method.tolerance.value_or(settings.tolerance);
    settings.maxStep = method.maxStep;
    settings.stepLimit = method.stepLimit.value_or(settings.stepLimit);
    return settings;
}

} // namespace

std::shared_ptr<const AnyPlan> AnyPlan::make(const Particle& particle, const Method& method)
{
    if (method.stepper == Stepper::trapezoidal)
    {
        return std::make_shared<PlanOf<trapezoidal::Plan>>(
            particle, trapezoidal::Plan(particle, method.model, method.duration,
                                        settingsOf<trapezoidal::Settings>(method)));
    }
    auto settings = settingsOf<spectral::Settings>(method);
    settings.paperGrid = method.paperGrid;
    return std::make_shared<PlanOf<spectral::Plan>>(particle, spectral::Plan(particle, settings));
}

Sample startWithVelocity(const Particle& particle, const Surroundings& surroundings, double time,
                         const Vector& position, const Vector& velocity)
{
    const Vector carrier = particleVelocity(particle, surroundings, {time, position});
    return {time, position, carrier.allFinite() ? Vector(velocity - carrier) : Vector::Zero()};
}

} // namespace maxeyRiley::detail
