// Prints the half derivative of a unit ramp at t = 1, and whether a step of NaN is refused.
#include <maxeyRiley/history/step.hpp>

#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <stdexcept>
#include <vector>

int main()
{
    maxeyRiley::HistoryStep step(maxeyRiley::HistoryModes({1e-6, 10}, 1e-8));
    std::vector<double> state(step.modes().stateSize());
    constexpr double dt = 0.01;
    for (int i = 0; i < 100; ++i)
    {
        step.advance(state.data(), {}, {dt, 0, 0}, dt);
    }
    std::cout << std::setprecision(17) << step.halfDerivative(state.data())[0];

    try
    {
        step.advance(state.data(), {}, {}, std::strtod("nan", nullptr));
        std::cout << " accepted\n";
    }
    catch (const std::invalid_argument&)
    {
        std::cout << " refused\n";
    }
}
