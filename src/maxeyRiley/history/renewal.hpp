// What is left of a history when the fluid around the particle changes.
#pragma once

#include <algorithm>

namespace maxeyRiley::detail
{

/// The force goes with sqrt(rho mu). Where that rises abruptly, the particle has entered fluid that
/// it never disturbed: only the returned share of its memory holds, and to the rest its slip is
/// new.
///
/// `usual` follows the value `now` over the time d^2/nu, of which `viscousTimes` have passed. A
/// slow change or a small one never leaves the band around it, and costs the history nothing.
inline double keptShare(double& usual, double now, double viscousTimes)
{
    constexpr double band = 1.5;
    const double before = usual;
    if (now < band * before && before < band * now)
    {
        usual += (now - before) * std::min(viscousTimes, 1.0);
        return 1;
    }
    usual = now;
    return before > 0 && now > before ? before / now : 1;
}

} // namespace maxeyRiley::detail
