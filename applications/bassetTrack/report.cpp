#include "report.hpp"

#include "process.hpp"

#include "maxeyRiley/batch/ranges.hpp"

#include <filesystem>

namespace bassetTrack
{
namespace
{

void requireWritten()
{
    if (!std::cout)
    {
        throw std::runtime_error("cannot write to standard output");
    }
}

bool isSameFile(const std::string& one, const std::string& other)
{
    std::error_code missing;
    return std::filesystem::equivalent(one, other, missing);
}

} // namespace

Report::Report(const Options& options, const Problem& problem,
               const maxeyRiley::trapezoidal::Model& model, const std::vector<Start>& starts)
    : options_(options),
      model_(model),
      starts_(starts),
      progress_(starts.size()),
      replacesRestart_(isSameFile(options.save, options.restart))
{
    if (isSameFile(options.save, options.particles))
    {
        throw std::invalid_argument("--save would overwrite " + options.particles +
                                    ", the file of --particles; choose another name");
    }
    if (!options.save.empty())
    {
        restart_.emplace(options.save, problem);
    }
    if (isStandardStream(options.save))
    {
        throw std::invalid_argument("--save would overwrite " + options.save +
                                    ", where the output goes; choose another name");
    }
    if (const auto mismatch = maxeyRiley::detail::mismatchWarning(model_);
        mismatch && !options.noHistory)
    {
        warn(*mismatch);
    }
    std::cout << (starts.front().id.empty() ? "" : "id,") << "t,x,y,z,qx,qy,qz"
              << (options.velocity ? ",vx,vy,vz" : "") << (options.dropletFraction ? ",d\n" : "\n");
}

void Report::print(const std::string& rows)
{
    if (rowsOnTerminal_)
    {
        progress_.clear();
    }
    std::cout << rows;
    requireWritten();
}

void Report::add(const std::string& rows, const std::vector<maxeyRiley::detail::Ending>& endings)
{
    print(rows);
    for (const auto& ending : endings)
    {
        add(ending);
    }
    progress_.show(failed_ + finished_);
}

void Report::add(const maxeyRiley::detail::Ending& ending)
{
    const maxeyRiley::detail::Statistics& statistics = ending.statistics;
    const Start& start = starts_[ending.particleIndex];
    const bool isAtWall =
        ending.stop && ending.stop->reason() == maxeyRiley::StopReason::reachedWall;
    const bool finished = ending.failure.empty() || isAtWall;
    const auto tell = [&](const char* kind)
    {
        progress_.clear();
        std::cerr << "bassetTrack: " << kind
                  << (start.id.empty() ? "" : "particle " + start.id + ": ") << ending.failure
                  << '\n';
    };
    if (!ending.planWarning.empty())
    {
        warnOnce(warnedOfGrid_, ending.planWarning);
    }
    if (!warnedOfDrag_)
    {
        warnOnce(warnedOfDrag_,
                 maxeyRiley::detail::dragRangeWarning(model_.drag, statistics.peakReynolds));
    }
    if (!warnedOfKernel_ && !options_.noHistory)
    {
        warnOnce(warnedOfKernel_,
                 maxeyRiley::detail::kernelRangeWarning(model_.kernel, statistics.peakReynolds));
    }

    if (finished)
    {
        ++finished_;
        total_.steps += statistics.steps;
        total_.rejectedSteps += statistics.rejectedSteps;
        total_.evaluations += statistics.evaluations;
    }
    else if (!ending.stop || ending.stop->reason() != maxeyRiley::StopReason::interrupted)
    {
        ++failed_;
        tell("error: ");
    }
    if (isAtWall)
    {
        tell("");
    }
    // A particle that fails keeps its earlier state, if that has no other copy.
    if (restart_ && (finished || replacesRestart_))
    {
        restart_->add(start, finished ? ending.savedState : start.savedState);
    }
}

void Report::warnOnce(bool& warned, const std::optional<std::string>& warning)
{
    if (warning && !warned)
    {
        progress_.clear();
        warn(*warning);
        warned = true;
    }
}

std::size_t Report::finish()
{
    progress_.clear();
    std::cout.flush();
    requireWritten();
    if (finished_ + failed_ < starts_.size())
    {
        std::cerr << "bassetTrack: interrupted; the rows so far are printed"
                  << (restart_ ? ", and " + options_.save + " is left as it was\n" : "\n");
        endAsInterrupted();
    }
    if (restart_ && finished_ > 0)
    {
        restart_->finish();
    }
    if (options_.stats)
    {
        std::cerr << "steps " << total_.steps << "\nrejected " << total_.rejectedSteps
                  << "\nevaluations " << total_.evaluations << '\n';
    }
    if (interrupted())
    {
        endAsInterrupted();
    }
    return failed_;
}

} // namespace bassetTrack
