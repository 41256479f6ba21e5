#pragma once

#include "maxeyRiley/trapezoidal/detail/scheme.hpp"
#include "maxeyRiley/trapezoidal/detail/stepperState.hpp"

namespace maxeyRiley::trapezoidal::detail
{

class TrapezoidalStepper final : public Stepper
{
public:
    TrapezoidalStepper(const Particle& particle, const Model& model, double duration,
                       const Settings& settings);

    void requireValidStart(const Sample& initial) const override;
    std::unique_ptr<StepperState> release(const Sample& initial) const override;
    void requireOwn(const StepperState& state) const override;
    Sample advance(const Run& run, StepperState& state, double time) const override;
    Forces forces(const Run& run, StepperState& state) const override;
    int versionOf(const StepperState& state) const override;
    void resample(const Run& run, StepperState& state, bool isNewFlow) const override;
    void adopt(StepperState& state) const override;
    void listValues(StepperState& state, int version, SavedValues& values) const override;
    bool isPlausible(const StepperState& state) const override;

private:
    std::uint64_t fingerprintOfSettings() const;

    std::shared_ptr<const Scheme> scheme_;
};

} // namespace maxeyRiley::trapezoidal::detail
