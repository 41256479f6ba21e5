#include "problem.hpp"

#include "numbers.hpp"
#include "optionChecks.hpp"

#include "maxeyRiley/exact/solutions.hpp"
#include "maxeyRiley/flows/detail/namedFlows.hpp"

#include <cmath>

namespace bassetTrack
{
namespace
{

namespace exact = maxeyRiley::exact;
namespace flows = maxeyRiley::flows;
using maxeyRiley::Particle;
using maxeyRiley::Sample;
using maxeyRiley::Vector;

void refuseOtherFlowsOptions(const Options& o)
{
    const auto only = [&](const std::string& flow, std::initializer_list<Given> options)
    { refuseUnless(o.flow == flow, "to --flow " + flow, options); };
    only("oscillating", {{"--frequency", !o.frequency.empty()},
                         {"--amplitude", !o.amplitude.empty()},
                         {"--phase", !o.phase.empty()}});
    only("couette", {{"--shear", o.shear.has_value()}});
    only("rotation", {{"--omega", o.omega.has_value()}});
    only("pointVortex", {{"--circulation", o.circulation.has_value()}});
    only("synthetic", {{"--seed", o.seed.has_value()},
                       {"--fourier-modes", o.fourierModes.has_value()},
                       {"--max-wavenumber", o.maxWavenumber.has_value()},
                       {"--unsteadiness", o.unsteadiness.has_value()}});
}

void describe(Problem& problem, std::initializer_list<double> parameters)
{
    for (const double parameter : parameters)
    {
        appendNumber(problem.description += ' ', parameter);
    }
}

std::vector<exact::Sinusoid> sinusoids(const Options& o)
{
    if (o.flow != "oscillating")
    {
        return {};
    }
    const Numbers frequency = o.frequency.empty() ? Numbers{1} : o.frequency;
    const Numbers amplitude = o.amplitude.empty() ? Numbers(frequency.size(), 1) : o.amplitude;
    const Numbers phase = o.phase.empty() ? Numbers(frequency.size(), 0) : o.phase;
    if (amplitude.size() != frequency.size() || phase.size() != frequency.size())
    {
        throw std::invalid_argument("--amplitude and --phase need one number for each frequency");
    }
    std::vector<exact::Sinusoid> waves;
    for (std::size_t n = 0; n < frequency.size(); ++n)
    {
        waves.push_back({Vector(0, amplitude[n], 0), frequency[n], phase[n]});
    }
    return waves;
}

flows::Turbulence turbulence(const Options& o)
{
    flows::Turbulence t;
    t.seed = o.seed ? wholeNumber("--seed", *o.seed, 0, 1'000'000'000'000'000) : t.seed;
    t.modes = static_cast<int>(
        wholeNumber("--fourier-modes", o.fourierModes.value_or(t.modes), 1, 100'000));
    t.largestWavenumber = o.maxWavenumber.value_or(t.largestWavenumber);
    t.unsteadiness = o.unsteadiness.value_or(t.unsteadiness);
    return t;
}

void setFlow(Problem& problem, const Options& o, const Vector& sigma)
{
    const bool isStill = o.flow == "still" || o.flow == "oscillating";
    const Number strength = o.shear ? o.shear : o.omega ? o.omega : o.circulation;
    const auto named =
        maxeyRiley::detail::namedFlow(isStill ? "still" : o.flow, {strength, turbulence(o)});
    if (!named)
    {
        throw std::invalid_argument("--flow: '" + o.flow + "' is not one of " +
                                    maxeyRiley::detail::flowNames() + " and oscillating");
    }
    problem.surroundings.flow = named->flow;
    problem.surroundings.laplacian = named->laplacian;
    const auto& [rate, t] = named->parameters;
    if (rate)
    {
        describe(problem, {*rate});
    }
    if (o.flow == "synthetic")
    {
        describe(problem, {static_cast<double>(t.seed), static_cast<double>(t.modes),
                           t.largestWavenumber, t.unsteadiness});
    }

    const auto constant =
        [sigma, gravity = problem.surroundings.gravity](const Particle& particle) -> Vector
    { return sigma + particle.buoyancy() * gravity; };
    if (isStill)
    {
        problem.exact = [=, waves = sinusoids(o)](const Particle& particle, const Sample& start,
                                                  double time, exact::Form form)
        { return exact::oscillating(particle, start, constant(particle), waves, time, form); };
    }
    else if (o.flow == "couette" || o.flow == "rotation")
    {
        const auto solution = o.flow == "couette" ? exact::couette : exact::rotation;
        problem.exact = [=, rate = *rate](const Particle& particle, const Sample& start,
                                          double time, exact::Form form)
        { return solution(particle, start, constant(particle), rate, time, form); };
    }
}

void setForce(Problem& problem, const Vector& sigma, const std::vector<exact::Sinusoid>& waves)
{
    for (const exact::Sinusoid& wave : waves)
    {
        describe(problem, {wave.amplitude.y(), wave.frequency, wave.phase});
    }
    if (sigma == Vector::Zero() && waves.empty())
    {
        return;
    }
    problem.surroundings.force = [sigma, waves](const Vector&, const Vector&, double t)
    {
        Vector force = sigma;
        for (const exact::Sinusoid& wave : waves)
        {
            force += wave.amplitude * std::sin(wave.frequency * t + wave.phase);
        }
        return force;
    };
}

} // namespace

Problem makeProblem(const Options& options)
{
    const Vector gravity = toVector("--gravity", options.gravity);
    const Vector sigma = options.sigma.size() == 1 ? Vector(0, options.sigma[0], 0)
                                                   : toVector("--sigma", options.sigma);
    Problem problem;
    problem.description = options.flow;
    describe(problem, {gravity.x(), gravity.y(), gravity.z(), sigma.x(), sigma.y(), sigma.z()});
    problem.surroundings.gravity = gravity;
    setFlow(problem, options, sigma);
    refuseOtherFlowsOptions(options);
    setForce(problem, sigma, sinusoids(options));
    return problem;
}

} // namespace bassetTrack
