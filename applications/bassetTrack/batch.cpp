#include "batch.hpp"

#include "numbers.hpp"
#include "process.hpp"
#include "report.hpp"

#include "maxeyRiley/batch/orderedWork.hpp"
#include "maxeyRiley/trackingError.hpp"

namespace bassetTrack
{
namespace
{

void appendVector(std::string& row, const maxeyRiley::Vector& vector)
{
    for (const double value : vector)
    {
        appendNumber(row += ',', value);
    }
}

void appendRow(std::string& rows, const Options& options, const Problem& problem,
               const maxeyRiley::Particle& particle, const Start& start,
               const maxeyRiley::Sample& sample, Number diameter)
{
    const maxeyRiley::Vector velocity =
        options.velocity ? particleVelocity(particle, problem.surroundings, sample) : sample.slip;
    if (!velocity.allFinite() || !sample.slip.allFinite() || !sample.position.allFinite())
    {
        throw maxeyRiley::TrackingError("the particle's velocity or position is not finite",
                                        sample.time, sample.position);
    }
    if (!start.id.empty())
    {
        (rows += start.id) += ',';
    }
    appendNumber(rows, sample.time);
    appendVector(rows, sample.position);
    appendVector(rows, sample.slip);
    if (options.velocity)
    {
        appendVector(rows, velocity);
    }
    if (diameter)
    {
        appendNumber(rows += ',', *diameter);
    }
    rows += '\n';
}

} // namespace

std::size_t trackAll(const Options& options, const Problem& problem, const Tracker& tracker,
                     const std::vector<Start>& starts, std::size_t timeCount)
{
    namespace batch = maxeyRiley::detail;
    const std::size_t threads = options.threads
                                    ? wholeNumber("--threads", *options.threads, 1, 4096)
                                    : batch::availableCores();
    const std::size_t chunkSize = batch::particlesPerJob(starts.size(), timeCount, threads);

    catchInterrupts();
    Report report(options, problem, starts);
    const auto follow = [&](const Start& start, Chunk& chunk)
    {
        const maxeyRiley::Particle particle = makeParticle(options, start.own.get());
        const Observer observe = [&](const maxeyRiley::Sample& sample, Number diameter)
        {
            appendRow(chunk.rows, options, problem, particle, start, sample, diameter);
            if (starts.size() == 1) // Its rows wait for no other's.
            {
                report.print(chunk.rows);
                chunk.rows.clear();
            }
        };
        Chunk::Ending ending{&start};
        try
        {
            tracker(particle, start, observe, ending.outcome);
            ending.finished = true;
        }
        catch (const maxeyRiley::TrackingError& error)
        {
            ending.error =
                error.reason() == maxeyRiley::StopReason::interrupted ? "" : error.what();
        }
        catch (const std::runtime_error& error)
        {
            ending.error = error.what();
        }
        chunk.endings.push_back(std::move(ending));
    };

    batch::runInOrder((starts.size() + chunkSize - 1) / chunkSize, threads,
                      [&](std::size_t index) -> batch::Delivery
                      {
                          Chunk chunk;
                          const std::size_t end = std::min(starts.size(), (index + 1) * chunkSize);
                          for (std::size_t n = index * chunkSize; n < end && !interrupted(); ++n)
                          {
                              follow(starts[n], chunk);
                          }
                          return [&report, chunk = std::move(chunk)] { report.add(chunk); };
                      });
    return report.finish();
}

} // namespace bassetTrack
