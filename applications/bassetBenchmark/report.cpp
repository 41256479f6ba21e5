#include "report.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace bassetBenchmark
{

std::string durationText(double seconds)
{
    constexpr std::array<const char*, 4> units{"s", "ms", "us", "ns"};
    std::size_t unit = 0;
    for (; seconds < 0.9995 && unit + 1 < units.size(); ++unit)
    {
        seconds *= 1000;
    }
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.3g %s", seconds, units[unit]);
    return text.data();
}

void plotErrorAgainstWork(const std::vector<Curve>& curves, const std::string& folder)
{
    namespace fs = std::filesystem;
    const fs::path home = fs::current_path();
    // Working there keeps the folder's name out of the shell's hands.
    fs::current_path(folder);
    std::ofstream script("errorAgainstWork.gp");
    script << "set terminal pngcairo noenhanced font ',10' size 560,400\n"
              "set output 'errorAgainstWork.png'\nset logscale xy\nset format '%.0e'\nset grid\n"
              "set title 'A particle with slip in solid-body rotation'\n"
              "set xlabel 'seconds a trajectory'\nset ylabel 'relative error in position'\n"
              "set key bottom right opaque\nplot";
    for (const Curve& curve : curves)
    {
        script << " '-' with linespoints linewidth 2 title \"" << curve.method << "\",";
    }
    script << '\n';
    for (const Curve& curve : curves)
    {
        for (std::size_t i = 0; i < curve.errors.size(); ++i)
        {
            script << curve.seconds[i] << ' ' << curve.errors[i] << '\n';
        }
        script << "e\n";
    }
    script.flush();
    const bool drawn = script && std::system("gnuplot errorAgainstWork.gp") == 0;
    fs::current_path(home);
    if (!drawn)
    {
        throw std::runtime_error(script ? "gnuplot is missing or failed; its script is in " + folder
                                        : "cannot write in " + folder);
    }
}

} // namespace bassetBenchmark
