#include "textFile.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string_view>

namespace bassetTrack
{
namespace
{

constexpr std::size_t mostBytes = std::size_t{1} << 30;

bool startsWith(std::string_view text, std::string_view prefix)
{
    return text.substr(0, prefix.size()) == prefix;
}

std::string readBytes(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    std::error_code unknownSize;
    const std::uintmax_t size = std::filesystem::file_size(path, unknownSize);
    bytes.reserve(unknownSize ? 0 : std::min<std::uintmax_t>(size, mostBytes));
    std::array<char, 1 << 16> block{};
    while (file.read(block.data(), block.size()).gcount() > 0)
    {
        bytes.append(block.data(), file.gcount());
        if (bytes.size() > mostBytes)
        {
            throw std::invalid_argument(path + " is larger than the limit of 1 GiB");
        }
    }
    if (!file.eof())
    {
        throw std::invalid_argument("cannot read " + path + ": " + std::strerror(errno));
    }
    return bytes;
}

/// Characters beyond the basic plane come out garbled, but no valid cell holds one.
std::string utf8FromUtf16(const std::string& bytes, bool bigEndian)
{
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += 2)
    {
        const unsigned first = static_cast<unsigned char>(bytes[i]);
        const unsigned second =
            i + 1 < bytes.size() ? static_cast<unsigned char>(bytes[i + 1]) : 255;
        const unsigned code = bigEndian ? first << 8 | second : second << 8 | first;
        if (code < 0x80)
        {
            text += static_cast<char>(code);
            continue;
        }
        if (code >= 0x800)
        {
            text += static_cast<char>(0xE0 | code >> 12);
        }
        text += static_cast<char>((code < 0x800 ? 0xC0 : 0x80) | (code >> 6 & 0x3F));
        text += static_cast<char>(0x80 | (code & 0x3F));
    }
    return text;
}

void replaceAll(std::string& text, std::string_view from, std::string_view to)
{
    if (text.find(from) == std::string::npos)
    {
        return;
    }
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos;)
    {
        result.append(text, done, at - done).append(to);
        done = at + from.size();
    }
    text = std::move(result.append(text, done));
}

} // namespace

std::string readTextFile(const std::string& path)
{
    std::string text = readBytes(path);
    if (startsWith(text, "\xFF\xFE") || startsWith(text, "\xFE\xFF"))
    {
        text = utf8FromUtf16(text, text[0] == '\xFE');
    }
    if (startsWith(text, "\xEF\xBB\xBF"))
    {
        text.erase(0, 3);
    }
    if (!text.empty() && text.back() == '\x1A') // The end-of-file mark of DOS.
    {
        text.pop_back();
    }
    replaceAll(text, "\r\n", "\n");
    replaceAll(text, "\r", "\n");
    replaceAll(text, "\xC2\xA0", " ");
    replaceAll(text, "\xE2\x88\x92", "-");

    const auto zero = std::find(text.begin(), text.end(), '\0');
    if (zero != text.end())
    {
        throw std::invalid_argument(
            path + ", line " + std::to_string(1 + std::count(text.begin(), zero, '\n')) +
            ": this is not text in UTF-8, or in UTF-16 with a byte-order mark; save it as " +
            (text.find("FoamFile") == std::string::npos
                 ? "CSV"
                 : "ascii, with OpenFOAM's foamFormatConvert"));
    }
    return text;
}

} // namespace bassetTrack
