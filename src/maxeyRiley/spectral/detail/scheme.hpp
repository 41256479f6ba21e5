#pragma once

#include "maxeyRiley/spectral/detail/stepOperators.hpp"
#include "maxeyRiley/spectral/settings.hpp"

#include <atomic>
#include <deque>
#include <mutex>
#include <string>

namespace maxeyRiley::spectral::detail
{

/// The grid, the modes and the matrices. A step at level n is 2^n units long, so a few sets of
/// matrices serve every particle. Each set is built when it is first needed.
class Scheme
{
public:
    static constexpr int lowestLevel = -256;

    Scheme(const Particle& particle, const Settings& settings);

    const Particle& particle() const { return particle_; }
    const Settings& settings() const { return settings_; }
    const ChebyshevGrid& grid() const { return grid_; }
    const Convolution& convolution() const { return convolution_; }
    const std::string& warning() const { return warning_; }

    /// The modes that carry the history from step to step.
    const ResponseModes& modes() const { return paperModes_ ? *paperModes_ : accurateModes_; }

    /// The modes that give the response within a step.
    const ResponseModes& accurateModes() const { return accurateModes_; }

    /// The length of a state's list of modes.
    int modeSlots() const;

    int highestLevel() const { return settings_.maxStep ? 0 : -lowestLevel - 1; }

    /// A guess at the longest first step that meets the tolerance, given the velocity gradient.
    int firstLevel(double gradient) const;

    Variable variableOfStep(std::int64_t stepsBefore) const;

    const StepOperators& operators(Variable variable, int level) const;

private:
    Particle particle_;
    Settings settings_;
    ChebyshevGrid grid_;
    Convolution convolution_;
    ResponseModes accurateModes_;
    std::optional<ResponseModes> paperModes_;
    double unit_;
    double firstStepTimesRate_;
    std::string warning_;

    mutable std::array<std::array<std::atomic<const StepOperators*>, -2 * lowestLevel>, 2> built_{};
    mutable std::deque<StepOperators> store_;
    mutable std::mutex building_;
};

} // namespace maxeyRiley::spectral::detail
