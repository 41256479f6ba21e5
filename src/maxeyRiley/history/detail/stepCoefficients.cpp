#include "maxeyRiley/history/detail/stepCoefficients.hpp"

#include <cmath>
#include <stdexcept>
#include <utility>

namespace maxeyRiley::detail
{

StepCoefficients::StepCoefficients(std::vector<double> rates, const ModeLoops& loops)
    : blocks_(entries_.size() * coefficientRows * rates.size() / lanes),
      rates_(std::move(rates)),
      loops_(&loops)
{
    for (std::size_t i = 0; i < entries_.size(); ++i)
    {
        entries_[i].firstNumber = i * coefficientRows * rates_.size();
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
    loops_->fillCoefficients(rates_.size(), rates_.data(), dt,
                             reinterpret_cast<double*>(blocks_.data()) + entry.firstNumber);
}

} // namespace maxeyRiley::detail
