#pragma once

#include "maxeyRiley/batch/method.hpp"

#include <array>
#include <map>
#include <mutex>

namespace maxeyRiley::spectral::detail
{
class Scheme;
}

namespace maxeyRiley::detail
{

/// The plans of a batch whose particles may differ. Equal particles share one. For any thread.
class Plans
{
public:
    explicit Plans(const Method& method) : method_(method) {}

    const Method& method() const { return method_; }

    AnyPlan of(const Particle& particle);

private:
    AnyPlan make(const Particle& particle);

    Method method_;
    std::mutex mutex_;
    std::map<std::array<double, 5>, AnyPlan> kept_;
    std::map<double, std::shared_ptr<const spectral::detail::Scheme>> patterns_;
};

} // namespace maxeyRiley::detail
