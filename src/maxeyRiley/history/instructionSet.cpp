#include "maxeyRiley/history/instructionSet.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

namespace maxeyRiley
{

std::vector<InstructionSet> availableInstructionSets()
{
    std::vector<InstructionSet> available{InstructionSet::portable};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    {
        available.push_back(InstructionSet::avx2);
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
            __builtin_cpu_supports("avx512vl"))
        {
            available.push_back(InstructionSet::avx512);
        }
    }
#endif
    return available;
}

const char* instructionSetName(InstructionSet instructions)
{
    constexpr std::array<const char*, 3> names{"portable", "AVX2", "AVX-512"};
    return names.at(static_cast<std::size_t>(instructions));
}

void detail::requireAvailable(InstructionSet instructions)
{
    const std::vector<InstructionSet> available = availableInstructionSets();
    if (std::find(available.begin(), available.end(), instructions) == available.end())
    {
        throw std::invalid_argument(std::string("this processor lacks ") +
                                    instructionSetName(instructions));
    }
}

} // namespace maxeyRiley
