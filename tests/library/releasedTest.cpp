// The C++ interface of release 1.1, and what it computed and saved. Add to this file, but never
// change it: each line stands for a user's program. test_headers.py has the include paths.
#include "maxeyRiley/history/step.hpp"
#include "support.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>

namespace libraryTest::releasedTest
{

/// Compiles only if `value` can initialise a T.
template<class T>
void is(const T& /*value*/)
{
}

template<class Signature>
using Call = std::function<Signature>;

template<class Plan, class State>
void useCommonCalls(const Plan& plan, const Surroundings& surroundings)
{
    static_assert(std::is_same_v<decltype(plan.start({})), State>);
    static_assert(std::is_copy_assignable_v<Plan> && std::is_copy_assignable_v<State>);
    State state = plan.start({0, {1, 0, 0}, {0.1, 0, 0}});
    const std::atomic<bool> interrupt{false};
    is<Sample>(plan.advance(state, surroundings, 0.1));
    is<Sample>(plan.advance(state, surroundings, 0.2, &interrupt));
    const auto [samples, stop] = plan.follow(state, surroundings, {0.3});
    is<std::vector<Sample>>(samples);
    is<std::optional<TrackingError>>(stop);
    const Forces f = plan.forces(state, surroundings);
    is<std::vector<Vector>>({f.drag, f.history, f.gravity, f.pressureGradient, f.addedMass, f.body,
                             f.acceleration, f.fluidVelocity});
    std::stringstream saved;
    plan.save(state, saved);
    const State loaded = plan.load(saved);
    is<std::vector<std::int64_t>>({loaded.steps(), loaded.rejectedSteps(), loaded.evaluations()});
    is<double>(loaded.peakReynolds());
    EXPECT_EQ(loaded.time(), 0.3);
}

struct OwnKernel : HistoryKernel
{
    std::string name() const override { return "own"; }
    double cutoffRate(double reynolds) const override { return reynolds; }
    double attenuation(double scaledTime) const override { return 1 / (1 + scaledTime); }
    double reynoldsLimit() const override { return 7; }
    bool keepsPastReynolds() const override { return false; }
};

TEST(Released, ParticlesAndFlows)
{
    const Particle p = Particle::physical(2, 1, 1, 1, 1).withoutHistory().withFaxen(0.5);
    is<Particle>(Particle::dimensionless(2, 1, 0.5).withRadius(1));
    is<std::vector<double>>({p.alpha(), p.gamma(), p.buoyancy(), p.diameter(), p.faxenRadius()});
    const SpheroidFactors shape = spheroidFactors(1);
    EXPECT_EQ(shape.drag + shape.addedMass, 2);

    const flows::Turbulence t{1, 4, 3, 0.5};
    is<flows::Turbulence>({t.seed, t.modes, t.largestWavenumber, t.unsteadiness});
    const flows::Axis axis{{0, 1}, std::nullopt};
    is<flows::Axis>({axis.nodes, axis.period});
    const std::vector<double> ones(4, 1);
    const flows::Grid::Values values(ones.data(), ones.size());
    const flows::Grid grid({axis, axis}, {ones, {values.data, values.size}}, {});
    is<double>(grid.interpolationError());
    const flows::VelocityField field = [](const Vector& x, double) { return x; };
    const Call<FlowSample(const Vector&, double)> function = flows::still();
    is<std::vector<Flow>>({function, grid, nullptr, flows::couette(1), flows::rotation(1),
                           flows::pointVortex(1), flows::cellular(), flows::cellularLaplacian(),
                           flows::synthetic(t), flows::syntheticLaplacian(t),
                           flows::fromVelocity(field)});
    const auto [velocity, gradient, timeDerivative] = grid(Vector::Zero(), 0);
    is<Matrix>(FlowSample{velocity, gradient, timeDerivative}.gradient);
    is<Vector>(FlowSample{}.velocity + FlowSample{}.timeDerivative);

    const BodyForce force = [](const Vector&, const Vector& v, double) { return v; };
    Surroundings s{grid, Vector::Zero(), force, flows::still()};
    is<Surroundings>({s.flow, s.gravity, s.force, s.laplacian});
    s.flow = [&](const Vector& x, double time) { return grid(x, time); };
    const Sample at{0, {0.5, 0.5, 0}, {1, 0, 0}};
    EXPECT_NEAR(particleVelocity(p, s, {at.time, at.position, at.slip}).x(), 2, 1e-14);
}

TEST(Released, Steppers)
{
    const Particle p = Particle::dimensionless(2, 1).withRadius(0.1);
    const Surroundings s{flows::rotation(1)};
    const spectral::PaperGrid g{20, 8, 0.1};
    const spectral::Settings a{1e-6, 0.1, 1000, std::nullopt};
    is<spectral::Settings>({a.tolerance, a.maxStep, a.stepLimit, a.paperGrid});
    is<spectral::PaperGrid>({g.modes, g.nodes, g.step});
    const spectral::Plan plan(p, a);
    useCommonCalls<spectral::Plan, spectral::State>(plan, s);
    is<std::vector<int>>({plan.modes(), spectral::Plan(p).nodes()});
    is<std::string>(plan.warning());
    is<std::int64_t>(plan.start({}).newtonSteps());
    is<std::vector<Sample>>(spectral::track(p, s, {}, {0}, a));
    is<std::vector<Sample>>(spectral::track(p, s, {}, {0}));
    EXPECT_EQ(spectral::defaultTolerance(s.flow), 1e-10);

    using trapezoidal::Drag;
    is<std::vector<Drag>>({Drag::stokes, Drag::schillerNaumann, Drag::sphereDrag});
    const trapezoidal::Model m{historyKernel(), Drag::stokes, 0, std::nullopt, std::nullopt};
    is<trapezoidal::Model>(
        {m.kernel, m.drag, m.dropletFraction, m.historyRestart, m.viscosityRatio});
    const trapezoidal::Settings b{1e-3, 0.1, 1000};
    useCommonCalls<trapezoidal::Plan, trapezoidal::State>(
        {p, m, 1, {b.tolerance, b.maxStep, b.stepLimit}}, s);
    EXPECT_EQ(trapezoidal::Plan(p, m, 1).start({}).diameter(), 0.2);
    EXPECT_EQ(trapezoidal::defaultTolerance(s.flow), 1e-6);

    using R = StopReason;
    std::string names;
    for (const R reason : {R::leftGrid, R::missingData, R::outsideTimes, R::notFinite,
                           R::singularity, R::overflow, R::wrongDerivatives, R::velocityJump,
                           R::noise, R::stepLimit, R::notConverged, R::interrupted, R::other})
    {
        (names += stopReasonName(reason)) += ' ';
    }
    EXPECT_EQ(names,
              "leftGrid missingData outsideTimes notFinite singularity overflow "
              "wrongDerivatives velocityJump noise stepLimit notConverged interrupted other ");
    const TrackingError error("cause", 1, Vector::Zero());
    is<std::runtime_error>(
        TrackingError(error.cause(), error.time(), error.position(), error.reason()));
}

TEST(Released, ExactSolutions)
{
    using namespace exact;
    using P = const Particle&;
    using S = const Sample&;
    using V = const Vector&;
    is<Call<Sample(P, S, V, double, Form)>>(settling);
    is<Call<Sample(P, double, S, V, double)>>(settlingFluidSphere);
    is<Call<Sample(P, S, V, std::vector<Sinusoid>, double, Form)>>(oscillating);
    is<Call<Sample(P, S, Call<Vector(double)>, double)>>(forced);
    is<Call<Sample(P, S, V, double, double, Form)>>(couette);
    is<Call<Sample(P, S, V, double, double, Form)>>(rotation);
    is<Call<Matrix(P, double, double, Form)>>(couetteSensitivity);
    is<std::vector<Form>>({Form::full, Form::longTime});
    const Sinusoid wave;
    is<Sinusoid>({wave.amplitude, wave.frequency, wave.phase});
    const PeriodicResponse r = periodicResponse(Particle::dimensionless(1, 1).withoutHistory(), 1);
    EXPECT_NEAR(r.amplitude, std::sqrt(0.5), 1e-14); // Of q' + q = sin t
    EXPECT_NEAR(r.lag, std::atan(1), 1e-14);
}

TEST(Released, History)
{
    const OwnKernel own;
    const CutoffLaw law{&own, 2, 3};
    EXPECT_EQ((CutoffLaw{law.kernel, law.reynoldsPerSpeed, law.viscousRate}.at(1)), 6);
    is<std::vector<std::string>>(historyKernelNames());
    EXPECT_EQ(FluidSphereKernel(2, 1).viscosityRatio(), 2);
    EXPECT_NEAR(fluidSphereDrag(0), 2.0 / 3, 1e-15);

    const TimeRange range{1e-2, 1};
    const HistoryModes modes({range.shortest, range.longest}, HistoryModes::loosestTolerance);
    is<HistoryModes>({modes.rates(), modes.range(), 1e-2, historyKernel()});
    is<double>(modes.error() + HistoryModes::tightestTolerance);
    using I = InstructionSet;
    is<std::vector<I>>({I::portable, I::avx2, I::avx512, availableInstructionSets().back()});
    is<std::string>(instructionSetName(I::portable));

    HistoryStep step(modes, I::portable);
    std::vector<double> state(step.modes().stateSize());
    const HistoryStep::Motion m{};
    is<HistoryStep::Motion>({m.slip, m.jump, m.slipChange, m.dt, m.cutoff});
    const HistoryStep::Integral integral = step.integral(state.data(), {1, 0, 0}, 0.1, 0);
    step.advance(state.data(), {1, 0, 0}, {0, 0, 0}, 0.1);
    is<HistoryStep::Integral>({integral.known, integral.implicitWeight});
    EXPECT_NEAR(step.halfDerivative(state.data())[0], 1 / std::sqrt(0.1 * std::acos(-1)), 0.02);
}

TEST(Released, HistoryStepGivesTheSameNumbers)
{
    // The last step's known integral and implicit weight, and then the half derivative.
    const std::vector<std::pair<std::string, Vector>> recorded{
        {"Basset", {0.0010347407850901, 0.12811454461101, 0.046874627464804}},
        {"Parmar", {4.9246826333394e-05, 0.056656429529777, 0.0057746345821908}},
        {"MeiAdrian", {1.5855281567511e-05, 0.056656429529777, 0.0046236538910736}},
        {"DorganLoth", {2.9098715914591e-05, 0.062256804478974, 0.0056336330989043}},
        {"GalindoGerbeth", {0.00044776086371715, 0.033704525438502, 0.018685598422233}}};
    for (const auto& [name, expected] : recorded)
    {
        const HistoryKernel& kernel = historyKernel(name);
        const CutoffLaw cutoff{&kernel, 500, 4};
        HistoryStep step(HistoryModes({1e-3, 1}, 1e-4, kernel));
        std::vector<double> state(step.modes().stateSize());
        HistoryStep::Integral integral{};
        double slip = 0;
        for (int n = 0; n < 20; ++n)
        {
            const double jump = n % 7 == 0 ? 0.01 : 0;
            const double change = 0.002 * std::cos(n);
            const HistoryStep::Motion motion{
                {slip, 0, 0}, {jump, 0, 0}, {change, 0, 0}, 0.01 + 1e-3 * n, cutoff};
            integral = step.integral(state.data(), motion);
            step.advance(state.data(), motion);
            slip += jump + change;
        }
        const Vector got(integral.known[0], integral.implicitWeight,
                         step.halfDerivative(state.data(), cutoff.at(slip))[0]);
        EXPECT_LT((got.cwiseQuotient(expected) - Vector::Ones()).norm(), 1e-9) << name;
    }
}

/// The grain is held on the kink at y = 0 when it is saved, at the time 30.
template<class Plan>
void expectHeldStateToGoOn(const Plan& plan, const char* file, const Particle& sand)
{
    const Flow flow = [](const Vector& x, double)
    {
        FlowSample fluid{{0.5, 1 - std::abs(x.y()), 0}};
        fluid.gradient(1, 1) = x.y() < 0 ? 1 : -1;
        return fluid;
    };
    const Surroundings surroundings{flow, {0, -0.99 * sand.alpha() / sand.buoyancy(), 0}};
    std::ifstream saved(std::filesystem::path(__FILE__).parent_path() / "../data/release1.1" /
                        file);
    auto state = plan.load(saved);
    const std::int64_t steps = state.steps();
    EXPECT_EQ(state.time(), 30);
    EXPECT_LT(distance(plan.advance(state, surroundings, 40), {0, {20, 0, 0}, {0, -1, 0}}), 1e-9);
    EXPECT_LT(state.steps() - steps, 20);
}

TEST(Released, StatesOnAKinkOpen)
{
    const Particle sand = Particle::dimensionless(2.65, 0.1);
    expectHeldStateToGoOn(spectral::Plan(sand, {1e-4}), "spectralOnKink.state", sand);
    expectHeldStateToGoOn(trapezoidal::Plan(sand, {}, 100, {1e-3}), "trapezoidalOnKink.state",
                          sand);
}

} // namespace libraryTest::releasedTest
