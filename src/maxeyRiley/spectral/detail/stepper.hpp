#pragma once

#include "maxeyRiley/spectral/detail/scheme.hpp"
#include "maxeyRiley/spectral/detail/stepperState.hpp"

namespace maxeyRiley::spectral::detail
{

class SpectralStepper final : public Stepper
{
public:
    SpectralStepper(const Particle& particle, const Settings& settings,
                    std::shared_ptr<const Scheme> pattern = nullptr);

    const Scheme& scheme() const { return scheme_; }

    std::unique_ptr<StepperState> release(const Sample& initial) const override;
    void requireOwn(const StepperState& state) const override;
    Sample advance(const Run& run, StepperState& state, double time) const override;
    Forces forces(const Run& run, StepperState& state) const override;
    void resample(const Run& run, StepperState& state, bool isNewFlow) const override;
    void listValues(StepperState& state, int version, SavedValues& values) const override;
    bool isPlausible(const StepperState& state) const override;
    int versionOf(const StepperState& state) const override;

private:
    std::uint64_t fingerprintOfSettings() const;
    SpectralState released(const Sample& initial) const;
    bool stepPast(const Run& run, SpectralState& state, double time, double flowEnd) const;
    const SpectralState& stepsCovering(const Run& run, SpectralState& state, double time) const;

    Scheme scheme_;
};

} // namespace maxeyRiley::spectral::detail
