#include "sphereCase.hpp"

#include <algorithm>
#include <fstream>
#include <limits>
#include <stdexcept>

namespace bassetVerify::openfoam
{
namespace
{

/// The first `components` numbers of a lagrangian field in text, which reads 1(x) or 1((x y z)).
maxeyRiley::Vector readOnlyValue(const std::filesystem::path& path, int components)
{
    std::ifstream file(path);
    const auto skipPast = [&file](char mark)
    { file.ignore(std::numeric_limits<std::streamsize>::max(), mark); };
    skipPast('}');
    while ((file >> std::ws).peek() == '/')
    {
        skipPast('\n');
    }
    int parcels = 0;
    char bracket = 0;
    file >> parcels >> bracket;
    if (components > 1)
    {
        file >> bracket;
    }
    maxeyRiley::Vector value = maxeyRiley::Vector::Zero();
    for (int i = 0; i < components; ++i)
    {
        file >> value[i];
    }
    if (!file || parcels != 1)
    {
        throw std::runtime_error("cannot read one parcel's value from " + path.string());
    }
    return value;
}

maxeyRiley::Vector readFirstCell(const std::filesystem::path& path)
{
    std::ifstream file(path);
    for (std::string word; file >> word && word != "internalField";)
    {
    }
    file.ignore(std::numeric_limits<std::streamsize>::max(), '(');
    // A list opens with a second bracket.
    if ((file >> std::ws).peek() == '(')
    {
        file.get();
    }
    maxeyRiley::Vector value;
    if (!(file >> value.x() >> value.y() >> value.z()))
    {
        throw std::runtime_error("cannot read a cell's value from " + path.string());
    }
    return value;
}

} // namespace

std::vector<Snapshot> readSnapshots(const std::filesystem::path& folder,
                                    const SphereCase& sphereCase, Line line)
{
    const int count = sphereCase.steps / sphereCase.writeInterval;
    std::vector<Snapshot> snapshots;
    for (const auto& time : std::filesystem::directory_iterator(folder))
    {
        const std::filesystem::path cloud = time.path() / "lagrangian" / cloudName(line);
        if (time.is_directory() && std::filesystem::exists(cloud / "U"))
        {
            snapshots.push_back({readOnlyValue(cloud / "age", 1).x(), readOnlyValue(cloud / "U", 3),
                                 readOnlyValue(cloud / "BassetUc", 3),
                                 readOnlyValue(cloud / "BassetForce", 3),
                                 sphereCase.sway == 0 ? maxeyRiley::Vector::Zero()
                                                      : readFirstCell(time.path() / "U")});
        }
    }
    // openfoam.org moves a cloud in a frozen flow after each write, so the first may lack it.
    if (static_cast<int>(snapshots.size()) < std::max(1, count - 1))
    {
        throw std::runtime_error("the solver wrote the parcel at " +
                                 std::to_string(snapshots.size()) + " times instead of " +
                                 std::to_string(count));
    }
    std::sort(snapshots.begin(), snapshots.end(),
              [](const Snapshot& a, const Snapshot& b) { return a.age < b.age; });
    return snapshots;
}

} // namespace bassetVerify::openfoam
