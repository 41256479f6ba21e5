#pragma once

namespace maxeyRiley::detail
{

constexpr double pi = 3.14159265358979323846;

} // namespace maxeyRiley::detail
