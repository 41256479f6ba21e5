// Bubbles and drops. Units: a = nu = 1, so the Stokes number is 1/3.
#include "support.hpp"

#include "maxeyRiley/history/step.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>

namespace libraryTest
{
namespace
{

struct DropTable
{
    double lambda = 0;
    double beta = 0;
    std::map<double, double> speeds; ///< Over the terminal one, by time.
};

std::map<std::string, DropTable> readDropTables()
{
    std::ifstream file(std::filesystem::path(__FILE__).parent_path() / "../data/drops.csv");
    std::map<std::string, DropTable> tables;
    for (std::string line; std::getline(file, line);)
    {
        std::replace(line.begin(), line.end(), ',', ' ');
        std::istringstream fields(line);
        std::string name;
        std::string lambda;
        double beta = 0;
        double time = 0;
        double speed = 0;
        if (fields >> name >> lambda >> beta >> time >> speed)
        {
            tables[name].lambda = std::stod(lambda);
            tables[name].beta = beta;
            tables[name].speeds[time] = speed;
        }
    }
    return tables;
}

trapezoidal::Model fluidModel(double lambda, const char* kernel = "GalindoGerbeth")
{
    trapezoidal::Model model{historyKernel(kernel)};
    model.viscosityRatio = lambda;
    return model;
}

TEST(FluidSphere, RisesAsTheTablesSay)
{
    const auto tables = readDropTables();
    ASSERT_EQ(tables.size(), 6U);
    for (const auto& [name, table] : tables)
    {
        const Particle drop = Particle::dimensionless(table.beta, 1.0 / 3);
        const Vector sigma(drop.alpha() * fluidSphereDrag(table.lambda), 0, 0);
        const trapezoidal::Plan plan(drop, fluidModel(table.lambda), 1e4);
        trapezoidal::State state = plan.start({});
        for (const auto& [time, speed] : table.speeds)
        {
            const Sample exact = exact::settlingFluidSphere(drop, table.lambda, {}, sigma, time);
            EXPECT_NEAR(exact.slip.x(), speed, 1e-13) << name << " at " << time;
            const Sample got = plan.advance(state, {flows::still(), sigma / drop.buoyancy()}, time);
            EXPECT_NEAR(got.slip.x(), speed, 1e-6) << name << " at " << time;
        }
    }
}

TEST(FluidSphere, BubbleHasYangAndLealsKernel)
{
    for (double time = 1e-20; time < 50; time *= 1.7)
    {
        const double kernel = 4.0 / 3 * std::exp(9 * time) * std::erfc(3 * std::sqrt(time));
        EXPECT_NEAR(historyKernel("GalindoGerbeth").attenuation(time),
                    kernel * std::sqrt(M_PI * time), 2e-12);
    }
}

TEST(FluidSphere, KernelHasItsLimits)
{
    for (const double lambda : {1e-6, 0.018, 1.0, 55.0, 1e6})
    {
        const FluidSphereKernel kernel(lambda, 0.3);
        const double root = std::sqrt(lambda * 0.3);
        EXPECT_NEAR(kernel.attenuation(0), root / (1 + root), 1e-11);
        EXPECT_NEAR(kernel.attenuation(HUGE_VAL), std::pow((2 + 3 * lambda) / (3 + 3 * lambda), 2),
                    1e-11);
    }
    EXPECT_NEAR(FluidSphereKernel(HUGE_VAL, 2).attenuation(0.4), 1, 1e-12);
}

TEST(FluidSphere, ThrownDropMeetsATightTolerance)
{
    const Particle drop = Particle::dimensionless(1.3, 1.0 / 3);
    const trapezoidal::Plan plan(drop, fluidModel(0.4), 3, {1e-8});
    trapezoidal::State state = plan.start(slipping);
    EXPECT_LT(distance(plan.advance(state, {flows::still()}, 3),
                       exact::settlingFluidSphere(drop, 0.4, slipping, noForce, 3)),
              1e-8);
}

TEST(FluidSphere, WithoutHistoryItHasOnlyItsDrag)
{
    const Particle bubble = Particle::dimensionless(0, 1.0 / 3).withoutHistory();
    const trapezoidal::Plan plan(bubble, fluidModel(0, "Basset"), 0.2);
    trapezoidal::State state = plan.start(slipping);
    const double slip = 0.1 * std::exp(-6 * 0.2);
    EXPECT_NEAR(plan.advance(state, {flows::still()}, 0.2).slip.x(), slip, 1e-6);
    EXPECT_NEAR(exact::settlingFluidSphere(bubble, 0, slipping, noForce, 0.2).slip.x(), slip,
                1e-15);
}

TEST(FluidSphere, RefusesBadInput)
{
    const Particle drop = Particle::physical(900, 1e-4, 1000, 1e-3);
    for (const double ratio : {-1.0, notANumber})
    {
        EXPECT_TRUE(refuses("viscosity ratio", [&] { FluidSphereKernel(ratio, 1); }));
        EXPECT_TRUE(refuses("density ratio", [&] { FluidSphereKernel(1, ratio); }));
        EXPECT_TRUE(refuses("viscosity", [&] { trapezoidal::Plan(drop, fluidModel(ratio), 1); }));
        EXPECT_TRUE(
            refuses("viscosity", [&] { exact::settlingFluidSphere(drop, ratio, {}, noForce, 1); }));
    }
    EXPECT_TRUE(
        refuses("Faxen", [&] { trapezoidal::Plan(drop.withFaxen(5e-5), fluidModel(1), 1); }));
    trapezoidal::Model idle = fluidModel(1, "MeiAdrian");
    idle.drag = trapezoidal::Drag::sphereDrag;
    EXPECT_TRUE(refuses("needs Stokes drag", [&] { trapezoidal::Plan(drop, idle, 1); }));
}

} // namespace
} // namespace libraryTest
