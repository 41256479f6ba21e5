// The built-in finite-Reynolds kernels.
#pragma once

#include "maxeyRiley/history/kernel.hpp"

#include <cmath>
#include <utility>

namespace maxeyRiley::detail
{

/// Mei and Adrian's blend of Basset's t^(-1/2) with the t^(-2) of an Oseen wake.
class WakeKernel final : public HistoryKernel
{
public:
    enum class Reynolds
    {
        present,
        past
    };

    WakeKernel(std::string name, double c1, double c2, Reynolds reynolds = Reynolds::present)
        : name_(std::move(name)), c1_(c1), c2_(c2), reynolds_(reynolds)
    {
    }

    std::string name() const override { return name_; }

    double cutoffRate(double reynolds) const override
    {
        constexpr double cubeRootOfQuarterPi = 0.92263507432201421;
        const double wake = 0.75 + c2_ * reynolds;
        return cubeRootOfQuarterPi * (reynolds * reynolds) / (wake * wake);
    }

    double attenuation(double scaledTime) const override
    {
        return std::pow(1 + std::pow(scaledTime, 1.5 / c1_), -c1_);
    }

    double reynoldsLimit() const override { return 1000; }

    bool keepsPastReynolds() const override { return reynolds_ == Reynolds::past; }

private:
    std::string name_;
    double c1_;
    double c2_;
    Reynolds reynolds_;
};

} // namespace maxeyRiley::detail
