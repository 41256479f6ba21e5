// Basset's kernel, for a rigid sphere in creeping flow.
#pragma once

#include "maxeyRiley/history/kernel.hpp"

namespace maxeyRiley::detail
{

class BassetKernel final : public HistoryKernel
{
public:
    std::string name() const override { return "Basset"; }
    double cutoffRate(double /*reynolds*/) const override { return 0; }
    double attenuation(double /*scaledTime*/) const override { return 1; }
    double reynoldsLimit() const override { return 5; }
    ModeGains modeGains() const override { return ModeGains::fixed; }
};

} // namespace maxeyRiley::detail
