#include "maxeyRiley/history/detail/wallStep.hpp"

namespace maxeyRiley::detail
{

History::WallStep::WallStep(History& history, ParticleMemory particle, const Arrival& arrival,
                            const LocalConditions& at, const Resistance& sphere,
                            const WallSite& end)
    : HostedStep(history, particle, arrival, at),
      sphere_(sphere),
      passage_(*at.wall, end),
      firstCarrier_(arrival.carrier),
      lastCarrier_(arrival.carrier)
{
    open(interval_);
    sumModes();
}

void History::WallStep::sumModes()
{
    requireOpen();
    wallMoments_ = history_->sumModes(particle_.modes, interval_, at_, cutoffRate_, passage_);
}

void History::WallStep::endAt(const WallSite& end)
{
    passage_ = {*at_.wall, end};
    sumModes();
}

void History::WallStep::refineReynolds(double reynolds)
{
    if (history_->needsReynolds() && !(history_->past_ && history_->past_->startsNear(reynolds)))
    {
        at_.reynolds = reynolds;
        cutoffRate_ = history_->cutoffRate(at_);
        sumModes();
    }
}

History::Step::Outcome History::WallStep::end(const SubStep::Shape& change,
                                              const Vector3& carrier) &&
{
    requireOpen();
    history_->takeIn(particle_.modes, interval_, at_, change, passage_);
    Vector3 impulse;
    for (std::size_t i = 0; i < passage_.size(); ++i)
    {
        const Matrix3& projector = passage_[i].projector;
        impulse -= coefficient_ *
                   wallMoments_[i].integral(projector * change.jump, projector * change.ramp);
    }
    writeRecord(impulse, carrier + (slip_ + change.atEnd()), carrier);
    return {change, impulse, {}};
}

} // namespace maxeyRiley::detail
