// The loop that follows many particles on many threads, for bassetTrack and Python alike.
#pragma once

#include "maxeyRiley/batch/plans.hpp"
#include "maxeyRiley/exact/form.hpp"

#include <string_view>

namespace maxeyRiley::detail
{

/// How one particle begins.
struct Release
{
    Particle particle;
    Sample start;
    bool slipIsVelocity = false;      ///< The start holds the particle's own velocity instead.
    std::string_view savedState = {}; ///< If there is one, it stands in for the start.
};

/// A particle between two legs of a run.
struct Traveller
{
    Particle particle;
    AnyState state;

    /// Kept only for the trapezoidal stepper, whose plans are small but may be costly.
    std::optional<AnyPlan> plan = std::nullopt;
};

using ExactSolution =
    std::function<Sample(const Particle&, const Sample& start, double time, exact::Form)>;

struct Batch
{
    Plans& plans;
    const Surroundings& surroundings;
    const std::vector<double>& times;
    std::size_t count;
    std::function<Release(std::size_t)> release; ///< Any thread may call it.
    std::size_t threads = 1;
    bool wantsForces = false;
    bool savesStates = false;

    /// If set, the batch is a leg of a longer run, and there may be no times. It has a place for
    /// each particle, which is empty before the release and after a stop.
    std::vector<std::optional<Traveller>>* travellers = nullptr;
    Leg leg = {}; ///< No time may be after its end.

    /// If set, it takes the place of the stepper, and gives no forces and no states.
    ExactSolution exact = nullptr;
    exact::Form form = exact::Form::full;
};

/// A particle at one of the times, from its release on.
struct BatchRow
{
    std::size_t particleIndex;
    std::size_t timeIndex;
    const Particle& particle;
    const Sample& sample;
    double diameter;
    const Forces* forces; ///< Null unless they are wanted.
};

struct Ending
{
    std::size_t particleIndex = 0;
    Statistics statistics = {};
    std::optional<TrackingError> stop = std::nullopt;
    std::string failure = {}; ///< The stop's message, or that of an exact solution's overflow.
    std::string planWarning = {};
    std::string savedState = {};
};

/// Takes the results of a run of neighbouring particles, on the thread that follows them.
class Recorder
{
public:
    virtual ~Recorder() = default;

    /// It may throw a TrackingError, to stop the particle.
    virtual void addRow(const BatchRow& row) = 0;
    virtual void addEnding(Ending ending) = 0;

    /// Comes last. Recorders get this call one at a time, in the order of their particles.
    virtual void deliver() {}
};

/// Throws std::invalid_argument unless the text is one whole state of this plan.
AnyState resume(const AnyPlan& plan, std::string_view savedState);

/// The results do not depend on the threads. After an interrupt they are incomplete.
void trackBatch(Batch& batch, const std::function<std::unique_ptr<Recorder>()>& newRecorder,
                const std::atomic<bool>& interrupt);

} // namespace maxeyRiley::detail
