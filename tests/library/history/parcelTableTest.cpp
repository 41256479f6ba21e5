// The plugin's table of histories is free of OpenFOAM, so it is checked here against std::map.
#include "BassetHistory/store/HistoryTable.C"
#include "BassetHistory/store/Pages.C"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

namespace historyTest
{

TEST(HistoryTable, AgreesWithAMapAndReusesFreedSlots)
{
    const std::size_t stateSize = 24;
    Foam::basset::HistoryTable table(stateSize);
    std::map<std::uint64_t, double> expected;
    std::set<const double*> statesEverUsed;
    std::size_t mostHeld = 0;
    std::mt19937_64 random(3);

    for (int round = 0; round < 60; ++round)
    {
        for (int i = 0; i < 1000; ++i)
        {
            const std::uint64_t key = (random() % 3) << 42 | random() % (30 * round + 10);
            Foam::basset::ParcelHistory history = table.find(key);
            ASSERT_EQ(history.record != nullptr, expected.count(key) == 1);
            if (history.record == nullptr)
            {
                history = table.insert(key);
                ASSERT_EQ(history.modes[stateSize - 1], 0);
                history.modes[stateSize - 1] = expected[key] = 1000 * round + i + 1;
                statesEverUsed.insert(history.modes);
                mostHeld = std::max(mostHeld, expected.size());
                continue;
            }
            ASSERT_EQ(history.modes[stateSize - 1], expected[key]);
            if (i % 2 == 0)
            {
                table.erase(key);
                expected.erase(key);
            }
        }
        for (auto entry = expected.begin(); entry != expected.end();)
        {
            const bool stays = random() % 5 != 0;
            table.findRecord(entry->first)->isMarked = stays;
            entry = stays ? std::next(entry) : expected.erase(entry);
        }
        table.eraseUnmarked();
        ASSERT_EQ(table.size(), expected.size());
    }
    EXPECT_EQ(statesEverUsed.size(), mostHeld);
}

TEST(HistoryTable, CopiesEveryChunk)
{
    const std::size_t stateSize = 24;
    const std::size_t chunk = Foam::basset::HistoryTable::chunkSize;
    for (const std::size_t count : {chunk - 1, chunk, 2 * chunk + 1})
    {
        Foam::basset::HistoryTable table(stateSize);
        for (std::size_t key = 1; key <= count; ++key)
        {
            table.insert(key).modes[stateSize - 1] = static_cast<double>(count + key);
        }
        Foam::basset::HistoryTable copy(stateSize);
        copy.assign(table);
        for (std::size_t key = 1; key <= count; ++key)
        {
            const Foam::basset::ParcelHistory history = copy.find(key);
            ASSERT_NE(history.record, nullptr);
            ASSERT_EQ(history.modes[stateSize - 1], static_cast<double>(count + key));
        }
    }
}

} // namespace historyTest
