#include "tracker.hpp"

#include "optionChecks.hpp"

namespace bassetTrack
{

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
    refuseUnless(trapezoidal, "to --method trapezoidal",
                 {{"--kernel", !o.kernel.empty()},
                  {"a kernel's parameter", !o.kernelValues().empty()},
                  {"--drag", !o.drag.empty()},
                  {"--viscosity-ratio", o.viscosityRatio.has_value()},
                  {"--droplet-fraction", o.dropletFraction.has_value()},
                  {"--history-restart", o.historyRestart.has_value()}});
    refuseUnless(stepped || trapezoidal, "to --method spectral, trapezoidal and paper",
                 {{"--step-limit", o.stepLimit.has_value()},
                  {"--save", !o.save.empty()},
                  {"--restart", !o.restart.empty()}});
    refuseUnless(
        !o.noHistory, "without --no-history",
        {{"--kernel", !o.kernel.empty()}, {"--history-restart", o.historyRestart.has_value()}});
}

Tracker makeTracker(const Options& o, const Problem& problem, const std::vector<Start>& starts,
                    const Numbers& times)
{
    using maxeyRiley::exact::Form;
    return o.method == "exact" || o.method == "longTime"
               ? exactTracker(problem, times, o.method == "exact" ? Form::full : Form::longTime)
               : steppingTracker(o, problem, starts, times);
}

maxeyRiley::Sample firstSample(const maxeyRiley::Particle& particle, const Problem& problem,
                               const Start& start)
{
    const auto& [time, position, given] = start.sample;
    return start.slipIsVelocity ? maxeyRiley::detail::startWithVelocity(
                                      particle, problem.surroundings, time, position, given)
                                : start.sample;
}

} // namespace bassetTrack
