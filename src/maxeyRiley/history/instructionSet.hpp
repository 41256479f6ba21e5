// The instruction sets for which the history step is compiled.
#pragma once

#include <vector>

namespace maxeyRiley
{

enum class InstructionSet
{
    portable,
    avx2,
    avx512
};

/// Those that this processor runs, the fastest last.
std::vector<InstructionSet> availableInstructionSets();

const char* instructionSetName(InstructionSet instructions);

namespace detail
{

/// Throws std::invalid_argument if this processor lacks the set.
void requireAvailable(InstructionSet instructions);

} // namespace detail
} // namespace maxeyRiley
