#include "restartFile.hpp"

#include "numbers.hpp"

#include "maxeyRiley/tracking/savedState.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <unordered_set>

namespace bassetTrack
{
namespace
{

namespace fs = std::filesystem;

constexpr std::string_view restartHeading = "bassetTrackRestart ";

/// Takes in one more line, so that a lost, changed or moved one shows.
std::uint64_t chained(std::uint64_t checksum, const std::string& line)
{
    return maxeyRiley::detail::fingerprintOf({}, std::to_string(checksum) + ' ' + line);
}

/// Version 1 has id,state. Version 2 has the particle's own values between them.
std::optional<Start> parseRestartRow(std::string_view row, int version)
{
    const auto nextCell = [&row]
    {
        const std::string_view cell = row.substr(0, row.find(','));
        row.remove_prefix(std::min(cell.size() + 1, row.size()));
        return cell;
    };
    Start start{std::string(nextCell())};
    for (const auto& [name, value] : particleValueNames)
    {
        if (const Number number = version > 1 ? parseNumber(nextCell()) : std::nullopt)
        {
            start.own = start.own ? std::move(start.own) : std::make_unique<ParticleValues>();
            (*start.own).*value = number;
        }
    }
    start.savedState = row;
    const bool whole = !row.empty() && (start.id.empty() || isPlainId(start.id));
    return whole ? std::optional(std::move(start)) : std::nullopt;
}

int readVersion(std::istream& file, const std::string& path)
{
    std::string heading(restartHeading.size(), '\0');
    int version = 0;
    if (!file.read(heading.data(), static_cast<std::streamsize>(heading.size())) ||
        heading != restartHeading || !(file >> version >> std::ws) || version < 1 || version > 2)
    {
        throw std::invalid_argument("cannot read " + path + " as a restart file of version 1 or 2");
    }
    return version;
}

} // namespace

std::vector<Start> readRestart(const std::string& path, Problem& problem)
{
    std::ifstream file(path);
    const int version = readVersion(file, path);
    std::string line;
    const auto nextLine = [&]
    {
        const bool read = static_cast<bool>(std::getline(file, line));
        line.erase(line.find_last_not_of('\r') + 1);
        return read;
    };
    nextLine();
    const bool sameSurroundings = line == problem.description;
    std::uint64_t checksum = chained(0, line);
    if (version > 1 && nextLine())
    {
        problem.duration = parseNumber(line).value_or(0);
        checksum = chained(checksum, line);
    }

    std::vector<Start> starts;
    std::unordered_set<std::string> ids;
    for (; nextLine(); checksum = chained(checksum, line))
    {
        std::optional<Start> start = parseRestartRow(line, version);
        if (!start || !ids.insert(start->id).second)
        {
            break;
        }
        starts.push_back(std::move(*start));
    }
    const bool ends = line == (version == 1 ? "end" : "end " + std::to_string(checksum));
    if (!ends || file >> line || starts.empty() || (starts.size() > 1 && ids.count("") > 0))
    {
        throw std::invalid_argument(path + " is damaged, cut short or holds no particle");
    }
    if (!sameSurroundings)
    {
        throw std::invalid_argument(path + " was saved with another flow or other forces");
    }
    return starts;
}

RestartWriter::RestartWriter(const std::string& path, const Problem& problem)
    : path_(fs::is_symlink(path) ? fs::weakly_canonical(path).string() : path),
      gathered_(nullptr, std::fclose)
{
    if (fs::exists(path_) && !fs::is_regular_file(path_))
    {
        throw std::invalid_argument("--save: " + path + " is not a regular file");
    }
    auto [file, name] = createFile();
    std::remove(name.c_str());
    gathered_ = std::move(file);
    require(std::fputs((std::string(restartHeading) + "2\n").c_str(), gathered_.get()) >= 0);
    write(problem.description);
    std::string duration;
    appendNumber(duration, problem.duration);
    write(duration);
}

void RestartWriter::add(const Start& start, const std::string& savedState)
{
    std::string row = start.id + ',';
    for (const auto& [name, value] : particleValueNames)
    {
        if (start.own && (*start.own).*value)
        {
            appendNumber(row, *((*start.own).*value));
        }
        row += ',';
    }
    write(row.append(savedState, 0, savedState.find('\n')));
}

void RestartWriter::finish()
{
    write("end " + std::to_string(checksum_));
    require(std::fseek(gathered_.get(), 0, SEEK_SET) == 0);
    const auto [file, name] = createFile();
    try
    {
        std::vector<char> block(1 << 16);
        while (const std::size_t size = std::fread(block.data(), 1, block.size(), gathered_.get()))
        {
            require(std::fwrite(block.data(), 1, size, file.get()) == size);
        }
        require(std::ferror(gathered_.get()) == 0 && std::fflush(file.get()) == 0 &&
                fsync(fileno(file.get())) == 0);
        fs::rename(name, path_);
    }
    catch (...)
    {
        std::remove(name.c_str());
        throw;
    }
}

std::pair<RestartWriter::File, std::string> RestartWriter::createFile() const
{
    for (int attempt = 0;; ++attempt)
    {
        const std::string name = path_ + ".part" + std::to_string(attempt);
        if (File file{std::fopen(name.c_str(), "w+x"), std::fclose})
        {
            return {std::move(file), name};
        }
        require(errno == EEXIST);
    }
}

void RestartWriter::write(const std::string& line)
{
    checksum_ = chained(checksum_, line);
    require(std::fputs((line + '\n').c_str(), gathered_.get()) >= 0);
}

void RestartWriter::require(bool written) const
{
    if (!written)
    {
        throw std::runtime_error("cannot write " + path_ + ": " + std::strerror(errno));
    }
}

} // namespace bassetTrack
