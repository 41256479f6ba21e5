#include "maxeyRiley/history/stepCoefficients.hpp"

#include "maxeyRiley/history/stepLoops.hpp"

#include <cmath>
#include <stdexcept>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

std::size_t entryLength(std::size_t modes)
{
    return 4 * modes + lanes;
}

struct ComputeCoefficients
{
    template<class Loops, class Shape>
    static void run(std::size_t modes, const double* rates, const WeightPolynomial& basset,
                    double dt, double* rows)
    {
        Loops::coefficients(modes, rates, dt, rows);
        if (basset.degree == 0)
        {
            Loops::bassetCoefficients(modes, {basset.rows, 0, 0}, dt, rows);
        }
    }
};

} // namespace

StepCoefficients::StepCoefficients(std::vector<double> rates, WeightPolynomial basset,
                                   InstructionSet instructions)
    : blocks_(entries_.size() * entryLength(rates.size()) / lanes),
      rates_(std::move(rates)),
      basset_(basset),
      compute_(Compiled<ComputeCoefficients, AnyShape>::with(instructions))
{
    for (std::size_t i = 0; i < entries_.size(); ++i)
    {
        entries_[i].firstNumber = i * entryLength(rates_.size());
        fill(entries_[i], 0);
    }
}

const double* StepCoefficients::tryOut(std::uint64_t step)
{
    if (entries_[onTrial].step != step)
    {
        fill(entries_[onTrial], step);
        return rowsOf(entries_[onTrial]);
    }
    Entry& promoted = entries_[std::exchange(older_, 1 - older_)];
    std::swap(promoted, entries_[onTrial]);
    return rowsOf(promoted);
}

void StepCoefficients::fill(Entry& entry, std::uint64_t step)
{
    double dt = 0;
    std::memcpy(&dt, &step, sizeof dt);
    if (!std::isfinite(dt) || dt < 0)
    {
        throw std::invalid_argument("the history step's dt must be finite and not negative");
    }
    entry.step = step;
    compute_(rates_.size(), rates_.data(), basset_, dt,
             reinterpret_cast<double*>(blocks_.data()) + entry.firstNumber);
}

} // namespace maxeyRiley::detail
