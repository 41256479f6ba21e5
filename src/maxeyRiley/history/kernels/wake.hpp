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
    WakeKernel(std::string name, double c1, double c2, ModeGains gains)
        : name_(std::move(name)), c1_(c1), c2_(c2), gains_(gains)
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
        if (c1_ == 2) // Roots halve the time of a fit.
        {
            const double root = std::sqrt(scaledTime);
            const double sum = 1 + root * std::sqrt(root);
            return 1 / (sum * sum);
        }
        return std::pow(1 + std::pow(scaledTime, 1.5 / c1_), -c1_);
    }

    double reynoldsLimit() const override { return 1000; }

    bool keepsPastReynolds() const override { return gains_ == ModeGains::pastReynolds; }

private:
    std::string name_;
    double c1_;
    double c2_;
    ModeGains gains_;
};

} // namespace maxeyRiley::detail
