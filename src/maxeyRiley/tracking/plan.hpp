// The driver: what spectral::Plan and trapezoidal::Plan, and their states, have in common.
#pragma once

#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/path.hpp"
#include "maxeyRiley/surroundings.hpp"

#include <atomic>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>

namespace maxeyRiley::detail
{

class Stepper;
struct StepperState;

/// What following a particle has taken so far, and how far from creeping flow it has been.
struct Statistics
{
    std::int64_t steps = 0;
    std::int64_t rejectedSteps = 0;
    std::int64_t evaluations = 0;
    double peakReynolds = 0;
};

/// One particle and all its history, in a size that the plan fixes. A plan makes and advances it.
class AnyState
{
public:
    AnyState(const AnyState& other);
    AnyState(AnyState&& other) noexcept;
    AnyState& operator=(const AnyState& other);
    AnyState& operator=(AnyState&& other) noexcept;
    ~AnyState();

    /// The time last asked for.
    double time() const;

    /// At time(). Zero for a particle that was given no diameter, as is peakReynolds().
    double diameter() const;

    /// The largest so far, to compare with the kernel's reynoldsLimit(). The spectral stepper does
    /// not save it.
    double peakReynolds() const;

    std::int64_t steps() const;
    std::int64_t rejectedSteps() const;

    /// Calls of the flow.
    std::int64_t evaluations() const;

protected:
    const StepperState& stepperState() const { return *state_; }

private:
    friend class AnyPlan;
    friend struct Legs;
    explicit AnyState(std::unique_ptr<StepperState> state);

    std::unique_ptr<StepperState> state_;
};

/// A stepper, set up for one kind of particle. Any number of threads may share it, each with its
/// own states.
class AnyPlan
{
public:
    /// A particle that moved with the fluid until it was given this slip.
    AnyState start(const Sample& initial) const;

    /// Follows the particle to a time that is not before state.time(). The steps do not depend
    /// on the times asked for, so the flow is sampled up to one step beyond them.
    /// Throws TrackingError if the particle cannot be followed, or once `interrupt` is true.
    /// After any exception the state is whole, and can be saved.
    Sample advance(AnyState& state, const Surroundings& surroundings, double time,
                   const std::atomic<bool>* interrupt = nullptr) const;

    /// Advances through ascending times. A TrackingError ends the path, and is not thrown.
    Path follow(AnyState& state, const Surroundings& surroundings,
                const std::vector<double>& times) const;

    /// At state.time().
    Forces forces(AnyState& state, const Surroundings& surroundings) const;

    /// A state that is loaded by an equal plan continues bit for bit.
    void save(const AnyState& state, std::ostream& out) const;
    AnyState load(std::istream& in) const;

    /// Empty, unless the paper's grid cannot resolve this particle.
    const std::string& warning() const;

protected:
    using ToleranceOfFlow = double (*)(const Flow&);

    /// Without `toleranceOfFlow`, the stepper's own tolerance holds in every flow.
    explicit AnyPlan(std::shared_ptr<const Stepper> stepper,
                     ToleranceOfFlow toleranceOfFlow = nullptr);

    const Stepper& stepper() const { return *stepper_; }

private:
    friend struct Legs;

    double tolerance(const Flow& flow, const StepperState& state) const;

    std::shared_ptr<const Stepper> stepper_;
    ToleranceOfFlow toleranceOfFlow_;
};

} // namespace maxeyRiley::detail
