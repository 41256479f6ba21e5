#pragma once

#include "maxeyRiley/spectral/detail/stepOperators.hpp"
#include "maxeyRiley/spectral/settings.hpp"

#include <atomic>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <string>

namespace maxeyRiley::spectral::detail
{

struct SpectralState;

/// The grid, the modes and the matrices. A step at level n is 2^n units long, so a few sets of
/// matrices serve every particle. Each set is built when it is first needed.
class Scheme
{
public:
    static constexpr int lowestLevel = -256;

    /// A `pattern` is the scheme of Coefficients::inRelaxationTimes(particle), with the same
    /// tolerance. The unit is then the relaxation time, so that all sizes share its matrices.
    Scheme(const Particle& particle, const Settings& settings,
           std::shared_ptr<const Scheme> pattern = nullptr);

    const Particle& particle() const { return particle_; }
    const Settings& settings() const { return settings_; }
    const ChebyshevGrid& grid() const { return nodes_->grid; }
    const Convolution& convolution() const { return nodes_->convolution; }
    bool hasPattern() const { return pattern_ != nullptr; }
    const std::string& warning() const { return warning_; }

    /// The modes that carry the history from step to step.
    const ResponseModes& modes() const { return paperModes_ ? *paperModes_ : accurateModes_; }

    /// The modes that give the response within a step.
    const ResponseModes& accurateModes() const { return accurateModes_; }

    /// The length of a state's list of modes.
    int modeSlots() const;

    int highestLevel() const { return highestLevel_; }

    /// The lowest level whose steps are longer than this.
    int levelAbove(double length) const;

    /// A guess at the longest first step that meets the tolerance, given the velocity gradient.
    int firstLevel(double gradient) const;

    Variable variableOfStep(const SpectralState& state, std::int64_t stepsBefore) const;

    const StepOperators& operators(Variable variable, int level) const;

    /// For a step of any length, as ends a leg. It interpolates in a table for each octave.
    std::shared_ptr<const StepOperators> operatorsOfLength(Variable variable, double length) const;

private:
    struct Nodes
    {
        explicit Nodes(int count) : grid(count), convolution(grid) {}

        ChebyshevGrid grid;
        Convolution convolution;
    };

    Particle particle_;
    Settings settings_;
    std::shared_ptr<const Scheme> pattern_;
    std::shared_ptr<const Nodes> nodes_;
    ResponseModes accurateModes_;
    std::optional<ResponseModes> paperModes_;
    double unit_;
    int highestLevel_;
    double firstStepTimesRate_;
    std::string warning_;

    mutable std::array<std::array<std::atomic<const StepOperators*>, -2 * lowestLevel>, 2> built_{};
    mutable std::deque<StepOperators> store_;
    mutable std::map<std::pair<Variable, int>, std::vector<StepOperators>> octaves_;
    mutable std::array<std::shared_ptr<const StepOperators>, 2> lastOfAnyLength_;
    mutable std::mutex building_;
};

} // namespace maxeyRiley::spectral::detail
