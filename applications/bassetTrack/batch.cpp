#include "batch.hpp"

#include "numbers.hpp"
#include "process.hpp"
#include "report.hpp"

#include "maxeyRiley/batch/orderedWork.hpp"
#include "maxeyRiley/trapezoidal/detail/planeWall.hpp"

namespace bassetTrack
{
namespace
{

namespace library = maxeyRiley::detail;

void appendVector(std::string& row, const maxeyRiley::Vector& vector)
{
    for (const double value : vector)
    {
        appendNumber(row += ',', value);
    }
}

/// Prints the rows of some particles, once those before them are printed.
class TableRecorder final : public library::Recorder
{
public:
    TableRecorder(const Options& options, const Problem& problem, const std::vector<Start>& starts,
                  Report& report)
        : options_(options), problem_(problem), starts_(starts), report_(report)
    {
    }

    void addRow(const library::BatchRow& row) override
    {
        const maxeyRiley::Sample& sample = row.sample;
        const maxeyRiley::Vector velocity =
            options_.velocity ? particleVelocity(row.particle, problem_.surroundings, sample)
                              : sample.slip;
        if (!velocity.allFinite() || !sample.slip.allFinite() || !sample.position.allFinite())
        {
            throw maxeyRiley::TrackingError("the particle's velocity or position is not finite",
                                            sample.time, sample.position);
        }
        if (const std::string& id = starts_[row.particleIndex].id; !id.empty())
        {
            (rows_ += id) += ',';
        }
        appendNumber(rows_, sample.time);
        appendVector(rows_, sample.position);
        appendVector(rows_, sample.slip);
        if (options_.velocity)
        {
            appendVector(rows_, velocity);
        }
        if (options_.dropletFraction)
        {
            appendNumber(rows_ += ',', row.diameter);
        }
        rows_ += '\n';
        if (starts_.size() == 1) // Its rows wait for no other's.
        {
            report_.print(rows_);
            rows_.clear();
        }
    }

    void addEnding(library::Ending ending) override { endings_.push_back(std::move(ending)); }

    void deliver() override { report_.add(rows_, endings_); }

private:
    const Options& options_;
    const Problem& problem_;
    const std::vector<Start>& starts_;
    Report& report_;
    std::string rows_;
    std::vector<library::Ending> endings_;
};

} // namespace

std::size_t trackAll(const Options& options, const Problem& problem, const library::Method& method,
                     const std::vector<Start>& starts, const Numbers& times)
{
    const auto release = [&](std::size_t n)
    {
        const Start& start = starts[n];
        return library::Release{makeParticle(options, start.own.get()), start.sample,
                                start.slipIsVelocity, start.savedState};
    };
    library::Plans plans(method);
    library::Batch batch{plans, problem.surroundings, times, starts.size(), release};
    batch.threads = options.threads ? wholeNumber("--threads", *options.threads, 1, 4096)
                                    : library::availableCores();
    batch.savesStates = !options.save.empty();

    // A bad particle and bad settings are refused before any output.
    const maxeyRiley::Particle first = release(0).particle;
    if (options.method != "exact" && options.method != "longTime")
    {
        batch.plans.of(first);
    }
    else if (problem.exact)
    {
        using maxeyRiley::exact::Form;
        batch.exact = problem.exact;
        batch.form = options.method == "exact" ? Form::full : Form::longTime;
    }
    else
    {
        throw std::invalid_argument(
            "only the flows still, oscillating, couette and rotation have an exact solution");
    }
    for (std::size_t n = 0; method.model.wall && options.restart.empty() && n < starts.size(); ++n)
    {
        maxeyRiley::trapezoidal::detail::PlaneWall(release(n).particle, method.model)
            .requireClear(starts[n].sample.position);
    }

    catchInterrupts();
    Report report(options, problem, method.model, starts);
    trackBatch(
        batch, [&] { return std::make_unique<TableRecorder>(options, problem, starts, report); },
        interrupted());
    return report.finish();
}

} // namespace bassetTrack
