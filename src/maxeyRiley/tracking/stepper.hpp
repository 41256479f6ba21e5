// What the driver asks of a stepper.
#pragma once

#include "maxeyRiley/tracking/kink.hpp"
#include "maxeyRiley/tracking/legs.hpp"

namespace maxeyRiley::detail
{

class SavedValues;

/// What every stepper keeps of a particle. Each adds its last steps and its modes.
struct StepperState : Statistics
{
    virtual ~StepperState() = default;
    virtual std::unique_ptr<StepperState> clone() const = 0;

    /// From the release to the end of the last step.
    virtual double elapsed() const = 0;

    /// At the end of the last step.
    virtual Sample lastSample() const = 0;

    std::uint64_t fingerprint = 0; ///< Of the stepper that made it.
    double origin = 0;             ///< The time of release.
    double time = 0;               ///< The time last asked for.
    double diameter = 0;           ///< At that time.
    Kink kink;                     ///< That the particle was held on in the last step.
    Leg leg;                       ///< It is not saved.
};

/// One call of a plan.
struct Run
{
    const Stepper& stepper;
    const Surroundings& surroundings;
    double tolerance;
    const std::atomic<bool>* interrupt = nullptr;
};

enum class StepperKind
{
    spectral,
    trapezoidal
};

/// A method's numerics, for one kind of particle. The driver has checked the arguments, and gives
/// it only states that have passed requireOwn.
class Stepper
{
public:
    template<class Settings>
    Stepper(StepperKind kind, const Particle& particle, const Settings& settings)
        : kind(kind),
          particle(particle),
          tolerance(settings.tolerance),
          stepLimit(settings.stepLimit)
    {
    }

    virtual ~Stepper() = default;

    /// Throws std::invalid_argument for a start that its model does not allow.
    virtual void requireValidStart(const Sample& /*initial*/) const {}

    virtual std::unique_ptr<StepperState> release(const Sample& initial) const = 0;

    /// Throws std::invalid_argument for a state that it cannot continue.
    virtual void requireOwn(const StepperState& state) const = 0;

    /// Takes steps until they cover the time, and interpolates there.
    virtual Sample advance(const Run& run, StepperState& state, double time) const = 0;

    /// At the time last asked for.
    virtual Forces forces(const Run& run, StepperState& state) const = 0;

    /// Replaces the forcing at the end of the last step by the flow's own value there. If the flow
    /// is a new one, a jump in its velocity is an impulse on the slip.
    virtual void resample(const Run& run, StepperState& state, bool isNewFlow) const = 0;

    /// Takes over the state of a stepper that differs only by a shorter duration.
    virtual void adopt(StepperState& /*state*/) const {}

    /// The oldest version of the saved format that holds this state.
    virtual int versionOf(const StepperState& /*state*/) const { return 1; }

    /// Passes each value of that version to `values`, in the order of the file.
    virtual void listValues(StepperState& state, int version, SavedValues& values) const = 0;

    /// Whether it could have written the values that it adds to a StepperState.
    virtual bool isPlausible(const StepperState& state) const = 0;

    StepperKind kind;
    Particle particle;
    double tolerance;
    std::int64_t stepLimit;
    bool forecastsStepLimit = false; ///< It stops once its steps point to ten times the limit.
    std::uint64_t fingerprint = 0;   ///< Of all that decides the steps. The step limit does not.
    int newestVersion = 1;
    std::string warning;
};

} // namespace maxeyRiley::detail
