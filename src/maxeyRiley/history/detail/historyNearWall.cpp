// The parts of History in which a wall's gains act.

#include "maxeyRiley/history/detail/history.hpp"

namespace maxeyRiley::detail
{

WallInterval History::withGains(const Interval& interval, const LocalConditions& at,
                                const WallPassage& passage, const WeightPolynomial& ofChange) const
{
    const bool hasOwnJump = past_ && interval.jump != Vector3{};
    return {wallGains_->at(*core_, passage.from(), at.cutoff.viscousRate),
            wallGains_->at(*core_, passage.to(), at.cutoff.viscousRate),
            interval.slip + interval.jump,
            interval.jump,
            interval.sizeRatio,
            past_ ? core_->weights().basset() : ofChange,
            hasOwnJump ? past_->jumpWeights() : ofChange,
            ofChange};
}

void History::sumModes(const double* modes, const Interval& interval, const LocalConditions& at,
                       double cutoffRate, const WallPassage& passage, WallMoments& moments) const
{
    if (core_)
    {
        core_->momentsNearWall(modes,
                               withGains(interval, at, passage, core_->weights().at(cutoffRate)),
                               passage, moments);
    }
}

void History::takeIn(double* modes, const Interval& interval, const LocalConditions& at,
                     const SubStep::Shape& change, const WallPassage& passage)
{
    ++turn_;
    if (core_)
    {
        const WeightPolynomial entry =
            past_ ? past_->weightsAlong(change.atEnd()) : core_->weights().basset();
        core_->advanceNearWall(modes, withGains(interval, at, passage, entry), past_.has_value(),
                               change.jump, change.ramp);
    }
}

void History::applyWallGains(const double* modes, const LocalConditions& at, double* gained) const
{
    const WallGains gains = wallGains_->at(*core_, *at.wall, at.cutoff.viscousRate);
    core_->loops().applyWallGains(core_->weights().modes(), gains, modes, gained);
}

void History::adoptWall(double* modes, const LocalConditions& at) const
{
    if (core_)
    {
        applyWallGains(modes, at, modes);
    }
}

} // namespace maxeyRiley::detail
