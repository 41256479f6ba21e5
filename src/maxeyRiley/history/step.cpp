#include "maxeyRiley/history/step.hpp"

#include "maxeyRiley/history/stepLoops.hpp"

#include <utility>

namespace maxeyRiley
{
namespace detail
{
namespace
{

struct Integrate
{
    template<class Loops, class Shape>
    static HistoryStep::Integral run(const WeightTable& table, const double* rows,
                                     const double* state, const Triple& jump, double dt,
                                     double cutoffRate)
    {
        const std::size_t count = Shape::count(table.modes());
        const WeightPolynomial weights = weightsAt<Shape>(table, cutoffRate);
        Quad mean;
        Loops::mean(count, rows, weights, state, mean);
        const double delta = Loops::deltaWeight(count, weights);
        Quad known = dt * mean;
        if (jump != Triple{})
        {
            known += (dt * Loops::meanOfJump(count, rows, weights) + delta) *
                     Quad{jump[0], jump[1], jump[2], 0};
        }
        return {{known[0], known[1], known[2]}, asMass(dt * mean[3] + delta)};
    }
};

struct Advance
{
    template<class Loops, class Shape>
    static void run(std::size_t count, const double* rows, double* state, const Triple& jump,
                    const Triple& slipChange)
    {
        if (jump != Triple{})
        {
            Loops::addJump(Shape::count(count), state, Quad{jump[0], jump[1], jump[2], 0});
        }
        Loops::advance(Shape::count(count), rows, state,
                       Quad{slipChange[0], slipChange[1], slipChange[2], 0});
    }
};

struct Differentiate
{
    template<class Loops, class Shape>
    static Triple run(const WeightTable& table, const double* state, double cutoffRate,
                      double fastestRate)
    {
        Quad value;
        Loops::halfDerivative(Shape::count(table.modes()), weightsAt<Shape>(table, cutoffRate),
                              state, fastestRate, value);
        return {value[0], value[1], value[2]};
    }
};

} // namespace
} // namespace detail

HistoryStep::HistoryStep(HistoryModes modes, InstructionSet instructions)
    : modes_(std::move(modes)),
      count_(modes_.rates().size()),
      coefficients_(modes_.rates(), modes_.weights_->basset(), instructions),
      integral_(detail::compiled<detail::Integrate>(instructions, *modes_.weights_)),
      advance_(detail::compiled<detail::Advance>(instructions, *modes_.weights_)),
      halfDerivative_(detail::compiled<detail::Differentiate>(instructions, *modes_.weights_))
{
}

} // namespace maxeyRiley
