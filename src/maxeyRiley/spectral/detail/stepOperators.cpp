#include "maxeyRiley/spectral/detail/stepOperators.hpp"

#include "maxeyRiley/spectral/detail/scheme.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

void setRow(LinearMap& map, int row, const NodeWeights& weights, int count, double factor)
{
    for (int column = 0; column < count; ++column)
    {
        map(row, column) = factor * weights[column];
    }
}

} // namespace

StepOperators::StepOperators(const Scheme& scheme, Variable variable, double stepLength)
    : length(stepLength)
{
    setTimes(scheme, variable);
    buildLocal(scheme, variable);
    buildRecall(scheme.modes());
    buildDecay(scheme.modes());
    buildUpdate(scheme, variable);
}

StepOperators::StepOperators(const Scheme& scheme, Variable variable, double stepLength,
                             const std::vector<StepOperators>& others, const NodeWeights& weights)
    : length(stepLength),
      slipFromForce(scheme.grid().size(), scheme.grid().size()),
      shiftFromVelocity(others[0].shiftFromVelocity),
      modesFromForce_(scheme.modeSlots(), scheme.grid().size())
{
    setTimes(scheme, variable);
    shiftFromVelocity.scale(length / others[0].length);
    for (std::size_t i = 0; i < others.size(); ++i)
    {
        slipFromForce.add(weights[i], others[i].slipFromForce);
        modesFromForce_.add(weights[i], others[i].modesFromForce_);
        gain += weights[i] * others[i].gain;
    }
    buildRecall(scheme.modes());
    buildDecay(scheme.modes());
}

StepOperators StepOperators::stretched(double factor) const
{
    StepOperators result = *this;
    result.length *= factor;
    result.gain *= factor;
    for (double& time : result.times)
    {
        time *= factor;
    }
    result.slipFromForce.scale(factor);
    result.shiftFromVelocity.scale(factor);
    result.modesFromForce_.scale(factor);
    return result;
}

void StepOperators::setTimes(const Scheme& scheme, Variable variable)
{
    for (int i = 0; i < scheme.grid().size(); ++i)
    {
        times.push_back(length * timeShare(variable, scheme.grid().node(i)));
    }
}

void StepOperators::buildDecay(const ResponseModes& modes)
{
    for (const double rate : modes.rates())
    {
        modeChange_.push_back(std::expm1(-rate * length));
    }
    const std::complex<double> pole = modes.poleRate() * length;
    const double fade = std::exp(-pole.real());
    poleChange_ = {std::expm1(-pole.real()) - 2 * fade * std::pow(std::sin(pole.imag() / 2), 2),
                   -fade * std::sin(pole.imag())};
}

void StepOperators::buildLocal(const Scheme& scheme, Variable variable)
{
    const int nodes = scheme.grid().size();
    const double rate = fastestRate(scheme.particle()) * length;
    const auto response = [&](double lag) { return scheme.accurateModes().response(lag * length); };
    const auto one = [](double) { return 1.0; };

    slipFromForce = LinearMap(nodes, nodes);
    shiftFromVelocity = LinearMap(nodes, nodes);
    for (int i = 1; i < nodes; ++i)
    {
        const Convolution& convolution = scheme.convolution();
        setRow(slipFromForce, i, convolution.toNode(variable, i, rate, response), nodes, length);
        setRow(shiftFromVelocity, i, convolution.toNode(variable, i, 0, one), nodes, length);
    }
    for (int i = 0; i < nodes; ++i)
    {
        gain += slipFromForce(nodes - 1, i);
    }
}

void StepOperators::buildRecall(const ResponseModes& modes)
{
    // The slip at the first node is known, and the fastest modes are gone by the second.
    const std::vector<double>& rates = modes.rates();
    const auto alive = static_cast<int>(
        std::lower_bound(rates.begin(), rates.end(), forgotten / times[1]) - rates.begin());
    const auto nodes = static_cast<int>(times.size());

    slipFromModes = LinearMap(nodes, poleSlots + alive);
    for (int i = 1; i < nodes; ++i)
    {
        const std::complex<double> pole =
            modes.poleWeight() * std::exp(-modes.poleRate() * times[i]);
        slipFromModes(i, 0) = pole.real();
        slipFromModes(i, 1) = -pole.imag();
        for (int j = 0; j < alive && rates[j] * times[i] < 2 * forgotten; ++j)
        {
            slipFromModes(i, poleSlots + j) = modes.weights()[j] * std::exp(-rates[j] * times[i]);
        }
    }
}

void StepOperators::buildUpdate(const Scheme& scheme, Variable variable)
{
    const int nodes = scheme.grid().size();
    const Convolution& convolution = scheme.convolution();
    const std::vector<double>& rates = scheme.modes().rates();

    modesFromForce_ = LinearMap(scheme.modeSlots(), nodes);
    int row = poleSlots;
    for (const double rate : rates)
    {
        setRow(modesFromForce_, row++, convolution.ofExponential(variable, rate * length), nodes,
               length);
    }

    const std::complex<double> pole = scheme.modes().poleRate() * length;
    const auto real = [&](double lag) { return std::exp(-pole * lag).real(); };
    const auto imaginary = [&](double lag) { return std::exp(-pole * lag).imag(); };
    const double rate = std::abs(pole);
    setRow(modesFromForce_, 0, convolution.toNode(variable, nodes - 1, rate, real), nodes, length);
    setRow(modesFromForce_, 1, convolution.toNode(variable, nodes - 1, rate, imaginary), nodes,
           length);
}

void StepOperators::advanceModes(const Vector* force, Vector* modes) const
{
    const Vector real = modes[0];
    modes[0] += poleChange_.real() * real - poleChange_.imag() * modes[1];
    modes[1] += poleChange_.real() * modes[1] + poleChange_.imag() * real;
    Vector* mode = modes + poleSlots;
    for (const double change : modeChange_)
    {
        *mode += change * *mode;
        ++mode;
    }
    modesFromForce_.apply(force, modes, modes);
}

} // namespace maxeyRiley::spectral::detail
