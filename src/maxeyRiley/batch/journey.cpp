#include "maxeyRiley/batch/journey.hpp"

#include <sstream>

namespace maxeyRiley::detail
{

void Journey::begin(Method method)
{
    method.sizesShareMatrices = true; // Any sizes may be added later.
    plans = std::make_shared<Plans>(method);
}

void Journey::coverAge(double age)
{
    Method method = plans->method();
    if (method.stepper != StepperKind::trapezoidal || age <= method.duration)
    {
        return;
    }
    method.duration = Journey::headroom * age;
    begin(method);
    for (std::optional<Traveller>& traveller : travellers)
    {
        if (traveller)
        {
            Legs::adopt(traveller->plan.emplace(plans->of(traveller->particle)), traveller->state);
        }
    }
}

std::string Journey::savedState(std::size_t particle) const
{
    std::ostringstream out;
    if (particle < travellers.size())
    {
        if (const std::optional<Traveller>& one = travellers[particle])
        {
            (one->plan ? *one->plan : plans->of(one->particle)).save(one->state, out);
        }
    }
    return out.str();
}

void Journey::addSaved(const Particle& particle, std::string_view savedState)
{
    std::optional<Traveller>& traveller = travellers.emplace_back();
    if (!savedState.empty())
    {
        const AnyPlan plan = plans->of(particle);
        traveller = {particle, resume(plan, savedState)};
        if (plans->method().stepper == StepperKind::trapezoidal)
        {
            traveller->plan = plan;
        }
    }
}

} // namespace maxeyRiley::detail
