#include "maxeyRiley/batch/batch.hpp"

#include "maxeyRiley/batch/orderedWork.hpp"
#include "maxeyRiley/batch/ranges.hpp"

#include <algorithm>
#include <sstream>

namespace maxeyRiley::detail
{
namespace
{

/// With the slip. Where the flow has no value that is zero, and the first step says why the
/// particle cannot move.
Sample firstSample(const Release& release, const Surroundings& surroundings)
{
    if (!release.slipIsVelocity)
    {
        return release.start;
    }
    const auto& [time, position, velocity] = release.start;
    const Vector carrier = particleVelocity(release.particle, surroundings, {time, position});
    return {time, position, carrier.allFinite() ? Vector(velocity - carrier) : Vector::Zero()};
}

std::size_t firstIndexFrom(const std::vector<double>& times, double time)
{
    return std::lower_bound(times.begin(), times.end(), time) - times.begin();
}

/// Goes through the times from the state's on. `before` is the state ahead of a new leg's flow.
void addRows(const Batch& batch, const AnyPlan& plan, AnyState& state, AnyState* before,
             const Particle& particle, std::size_t index, Recorder& recorder,
             const std::atomic<bool>& interrupt)
{
    // A particle waits for its release, but the plan refuses a time that one has passed.
    for (std::size_t i = state.steps() == 0 ? firstIndexFrom(batch.times, state.time()) : 0;
         i < batch.times.size(); ++i)
    {
        const Sample sample = plan.advance(state, batch.surroundings, batch.times[i], &interrupt);
        BatchRow row{index, i, particle, sample, state.diameter(), nullptr};
        if (!batch.wantsForces)
        {
            recorder.addRow(row);
            continue;
        }
        const bool isBefore = before != nullptr && before->time() == sample.time;
        const Forces forces = plan.forces(isBefore ? *before : state, batch.surroundings);
        row.forces = &forces;
        recorder.addRow(row);
    }
}

/// Notes how the work on this state ended.
template<class Work>
void attempt(const AnyState& state, Ending& ending, const Work& work)
{
    try
    {
        work();
    }
    catch (const TrackingError& stop)
    {
        ending.stop = stop;
        ending.failure = stop.what();
    }
    ending.statistics = {state.steps(), state.rejectedSteps(), state.evaluations(),
                         state.peakReynolds()};
}

void followBySteps(Batch& batch, const Release& release, Recorder& recorder, Ending& ending,
                   const std::atomic<bool>& interrupt)
{
    const AnyPlan plan = batch.plans.of(release.particle);
    ending.planWarning = plan.warning();
    AnyState state = release.savedState.empty()
                         ? plan.start(firstSample(release, batch.surroundings))
                         : resume(plan, release.savedState);
    attempt(state, ending,
            [&]
            {
                if (batch.leg.end < HUGE_VAL)
                {
                    Legs::begin(plan, state, batch.surroundings, batch.leg);
                }
                addRows(batch, plan, state, nullptr, release.particle, ending.particleIndex,
                        recorder, interrupt);
            });
    if (batch.savesStates && (!ending.stop || ending.stop->reason() == StopReason::reachedWall))
    {
        std::ostringstream saved;
        plan.save(state, saved);
        ending.savedState = saved.str();
    }
}

void followLeg(Batch& batch, const Release& release, Recorder& recorder, Ending& ending,
               const std::atomic<bool>& interrupt)
{
    std::optional<Traveller>& traveller = (*batch.travellers)[ending.particleIndex];
    if (release.start.time > batch.leg.end)
    {
        return;
    }
    const AnyPlan plan =
        traveller && traveller->plan ? *traveller->plan : batch.plans.of(release.particle);
    if (!traveller)
    {
        ending.planWarning = plan.warning();
        traveller = {release.particle, plan.start(firstSample(release, batch.surroundings))};
    }
    if (batch.plans.method().stepper == StepperKind::trapezoidal)
    {
        traveller->plan = plan;
    }
    AnyState& state = traveller->state;
    std::optional<AnyState> before;
    if (batch.wantsForces && !batch.times.empty() && batch.times.front() == state.time() &&
        state.steps() > 0)
    {
        before = state;
    }
    attempt(state, ending,
            [&]
            {
                Legs::begin(plan, state, batch.surroundings, batch.leg);
                addRows(batch, plan, state, before ? &*before : nullptr, release.particle,
                        ending.particleIndex, recorder, interrupt);
                Legs::finish(plan, state, batch.surroundings, interrupt);
            });
    if (ending.stop)
    {
        traveller.reset();
    }
}

void followExactly(const Batch& batch, const Release& release, Recorder& recorder, Ending& ending,
                   const std::atomic<bool>& interrupt)
{
    const Particle& particle = release.particle;
    const Sample first = firstSample(release, batch.surroundings);
    const auto notePeak = [&, &peak = ending.statistics.peakReynolds](const Sample& sample)
    { peak = std::max(peak, reynoldsNumber(particle, sample.slip)); };
    notePeak(first);
    try
    {
        for (std::size_t i = firstIndexFrom(batch.times, first.time); i < batch.times.size(); ++i)
        {
            const Sample sample = batch.exact(particle, first, batch.times[i], batch.form);
            recorder.addRow(
                {ending.particleIndex, i, particle, sample, particle.diameter(), nullptr});
            if (interrupt)
            {
                stopAt(sample, StopReason::interrupted, "interrupted");
            }
            if (batch.form == exact::Form::full) // The long-time form is unbounded at early times.
            {
                notePeak(sample);
            }
        }

        // The slip may peak between the times. Multiples of the golden ratio match no period.
        const double span = std::max(first.time, batch.times.back()) - first.time;
        for (int n = 1; n <= 16 && particle.diameter() > 0; ++n)
        {
            notePeak(batch.exact(particle, first,
                                 first.time + span * std::fmod(n * 0.6180339887, 1),
                                 exact::Form::full));
        }
    }
    catch (const TrackingError& stop)
    {
        ending.stop = stop;
        ending.failure = stop.what();
    }
    catch (const std::runtime_error& error)
    {
        ending.failure = error.what();
    }
}

} // namespace

AnyState resume(const AnyPlan& plan, std::string_view savedState)
{
    std::istringstream saved{std::string(savedState)};
    AnyState state = plan.load(saved);
    if (std::string rest; saved >> rest)
    {
        throw std::invalid_argument("the saved state is damaged: other text follows it");
    }
    return state;
}

void trackBatch(Batch& batch, const std::function<std::unique_ptr<Recorder>()>& newRecorder,
                const std::atomic<bool>& interrupt)
{
    const std::size_t perJob =
        particlesPerJob(batch.count, std::max<std::size_t>(batch.times.size(), 1), batch.threads);
    const auto job = [&](std::size_t index) -> Delivery
    {
        const std::shared_ptr<Recorder> recorder = newRecorder();
        const std::size_t end = std::min(batch.count, (index + 1) * perJob);
        for (std::size_t n = index * perJob; n < end && !interrupt; ++n)
        {
            Ending ending{n};
            if (batch.exact)
            {
                followExactly(batch, batch.release(n), *recorder, ending, interrupt);
            }
            else if (batch.travellers != nullptr)
            {
                followLeg(batch, batch.release(n), *recorder, ending, interrupt);
            }
            else
            {
                followBySteps(batch, batch.release(n), *recorder, ending, interrupt);
            }
            recorder->addEnding(std::move(ending));
        }
        return [recorder] { recorder->deliver(); };
    };
    runInOrder((batch.count + perJob - 1) / perJob, batch.threads, job);
}

} // namespace maxeyRiley::detail
