#include "method.hpp"

#include "numbers.hpp"
#include "optionChecks.hpp"

#include <cmath>

namespace bassetTrack
{
namespace
{

using maxeyRiley::detail::Method;

std::optional<maxeyRiley::trapezoidal::Wall> wallOf(const Options& o)
{
    refuseUnless(!o.wallNormal.empty(), "with --wall-normal",
                 {{"--wall-point", !o.wallPoint.empty()},
                  {"--wall-velocity", !o.wallVelocity.empty()},
                  {"--contact-gap", o.contactGap.has_value()},
                  {"--contact", !o.contact.empty()},
                  {"--restitution", o.restitution.has_value()}});
    refuseUnless(o.contact != "stop", "to --contact rebound",
                 {{"--restitution", o.restitution.has_value()}});
    if (o.wallNormal.empty())
    {
        return std::nullopt;
    }
    maxeyRiley::trapezoidal::Wall wall{toVector("--wall-point", o.wallPoint),
                                       toVector("--wall-normal", o.wallNormal),
                                       toVector("--wall-velocity", o.wallVelocity)};
    wall.contactGap = o.contactGap.value_or(wall.contactGap);
    wall.contact = o.contact.empty() ? wall.contact : maxeyRiley::detail::contactNamed(o.contact);
    wall.restitution = o.restitution.value_or(wall.restitution);
    return wall;
}

Method chosenMethod(const Options& o)
{
    const auto given = [](const std::string& text)
    { return text.empty() ? std::nullopt : std::optional(text); };
    const auto refusal = [](std::string option)
    {
        std::replace(option.begin(), option.end(), '_', '-');
        return (option == "kernel-parameters" ? "a kernel's parameter"
                : option == "wall"            ? "a wall"
                                              : "--" + option) +
               " applies only to --method trapezoidal";
    };
    try
    {
        return maxeyRiley::detail::chooseMethod(o.method,
                                                {given(o.kernel), given(o.drag), o.viscosityRatio,
                                                 o.dropletFraction, o.historyRestart,
                                                 o.kernelValues(), wallOf(o)},
                                                refusal);
    }
    catch (const std::invalid_argument& error)
    {
        const std::string cause = error.what();
        throw std::invalid_argument(cause.rfind("drag:", 0) == 0 ? "--" + cause
                                                                 : cause + "; see --help");
    }
}

void checkMethod(const Options& o)
{
    const bool trapezoidal = o.method == "trapezoidal";
    const bool stepped = o.method == "spectral" || o.method == "paper";
    if (!stepped && !trapezoidal && o.method != "exact" && o.method != "longTime")
    {
        throw std::invalid_argument(
            "--method: '" + o.method +
            "' is not one of spectral, trapezoidal, paper, exact and longTime");
    }
    refuseUnless(o.method == "paper", "to --method paper",
                 {{"--modes", o.modes.has_value()},
                  {"--nodes", o.nodes.has_value()},
                  {"--step", o.step.has_value()}});
    refuseUnless(o.method == "spectral" || trapezoidal, "to --method spectral and trapezoidal",
                 {{"--max-step", o.maxStep.has_value()}});
    refuseUnless(stepped || trapezoidal, "to --method spectral, trapezoidal and paper",
                 {{"--step-limit", o.stepLimit.has_value()},
                  {"--save", !o.save.empty()},
                  {"--restart", !o.restart.empty()}});
    refuseUnless(
        !o.noHistory, "without --no-history or --kernel none",
        {{"--kernel", !o.kernel.empty()}, {"--history-restart", o.historyRestart.has_value()}});
}

} // namespace

Method makeMethod(Options& o)
{
    Method method = chosenMethod(o);
    if (o.method.empty())
    {
        o.method = method.stepper == maxeyRiley::detail::StepperKind::spectral ? "spectral"
                                                                               : "trapezoidal";
    }
    if (!method.hasHistory)
    {
        o.noHistory = true;
        o.kernel.clear();
    }
    checkMethod(o);
    method.tolerance = o.tolerance;
    method.maxStep = o.maxStep;
    if (o.stepLimit)
    {
        method.stepLimit = wholeNumber("--step-limit", *o.stepLimit, 1, 1'000'000'000'000'000);
    }
    if (o.method == "paper")
    {
        maxeyRiley::spectral::PaperGrid& grid = method.paperGrid.emplace();
        grid.modes =
            static_cast<int>(wholeNumber("--modes", o.modes.value_or(grid.modes), 2, 2000));
        grid.nodes = static_cast<int>(wholeNumber("--nodes", o.nodes.value_or(grid.nodes), 3, 64));
        grid.step = o.step.value_or(grid.step);
    }
    return method;
}

double plannedDuration(const Options& o, const std::vector<Start>& starts, double lastTime)
{
    double run = 0;
    for (const Start& start : starts)
    {
        run = std::max(run, lastTime - start.sample.time);
    }
    run = run > 0 ? run : 1;
    // The modes depend on the duration. Coarse steps give a run and its parts the same modes, but
    // the finest tolerances have none to spare.
    const double coarse = std::pow(1e6, std::ceil(std::log10(1e3 * run) / 6));
    const double least = o.save.empty() ? run : 1e3 * run;
    return o.tolerance.value_or(1) < 1e-8 ? least : std::max(run, std::min(coarse, 1e30));
}

} // namespace bassetTrack
