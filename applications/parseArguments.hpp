#pragma once

#include <CLI/CLI.hpp>

#include <iostream>

namespace applications
{

/// Returns false after printing the help or the version. Throws std::invalid_argument.
inline bool parseArguments(CLI::App& app, int argc, char** argv)
{
    app.set_version_flag("--version", BASSET_VERSION);
    // Newer releases of CLI11 would reflow the footer's examples as prose.
    const std::string footer = app.get_footer();
    app.footer(std::string());
    try
    {
        app.parse(argc, argv);
    }
    catch (const CLI::CallForHelp& request)
    {
        app.exit(request);
        std::cout << footer << '\n';
        return false;
    }
    catch (const CLI::Success& request)
    {
        app.exit(request);
        return false;
    }
    catch (const CLI::ParseError& error)
    {
        throw std::invalid_argument(std::string(error.what()) + "; see --help");
    }
    return true;
}

} // namespace applications
