// The trapezoidal stepper's plane wall. Lengths are in radii, and times in a^2/nu.

#include "support.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>

namespace libraryTest::wallTest
{

using trapezoidal::Contact;
using trapezoidal::Drag;
using trapezoidal::Model;
using trapezoidal::Plan;
using trapezoidal::Wall;

const std::filesystem::path data = std::filesystem::path(__FILE__).parent_path() / "../data/wall";

Particle bead(double densityRatio = 2.5)
{
    return Particle::physical(densityRatio, 2, 1, 1);
}

Model withWall(const Wall& wall = {}, const char* kernel = "Basset", Drag drag = Drag::stokes)
{
    Model model{historyKernel(kernel), drag};
    model.wall = wall;
    return model;
}

/// Gravity is such that the sphere would settle at this velocity under Stokes drag.
Surroundings settling(const Particle& sphere, const Vector& velocity, Flow flow = flows::still())
{
    return {std::move(flow), sphere.alpha() / sphere.buoyancy() * velocity};
}

std::vector<std::vector<double>> rowsOf(const std::string& name)
{
    std::vector<std::vector<double>> rows;
    std::ifstream file(data / (name + ".csv"));
    for (std::string line; std::getline(file, line);)
    {
        if (std::isdigit(line[0]) != 0)
        {
            std::replace(line.begin(), line.end(), ',', ' ');
            std::istringstream cells(line);
            rows.emplace_back(std::istream_iterator<double>(cells),
                              std::istream_iterator<double>());
        }
    }
    return rows;
}

/// The pushes are too weak to change the height. A step's response is held to 2% of itself, and an
/// impulse's to 2% of its first value.
TEST(Wall, RespondsAtAFixedHeightAsTheResolvedSphere)
{
    constexpr double weak = 1e-9;
    const Vector push(weak, weak, 0);
    const auto rows = rowsOf("response");
    ASSERT_GT(rows.size(), 190U);
    double worst[2] = {};
    for (const auto& row : rows)
    {
        const double height = row[0];
        const double time = row[2];
        const Particle sphere = bead(row[1]);
        const Plan plan(sphere, withWall(), time, {1e-4});
        const auto slipAfter = [&](double pulse, const Vector& force) -> Vector
        {
            const BodyForce body = [&](const Vector&, const Vector&, double t) -> Vector
            { return (t < pulse ? sphere.alpha() : 0) * force; };
            auto state = plan.start({0, {0, height, 0}});
            return plan.advance(state, {flows::still(), noForce, body}, time).slip / weak;
        };
        const Vector step = slipAfter(HUGE_VAL, push);
        const Vector impulse = slipAfter(1e-4 * time, push / (1e-4 * time));
        worst[0] =
            std::max({worst[0], std::abs(step.y() / row[5] - 1), std::abs(step.x() / row[6] - 1)});
        worst[1] = std::max({worst[1], std::abs(impulse.y() - row[3]) / sphere.alpha(),
                             std::abs(impulse.x() - row[4]) / sphere.alpha()});
    }
    EXPECT_LT(worst[0], 0.02);
    EXPECT_LT(worst[1], 0.02);
}

TEST(Wall, SpeedAtEqualHeightIsThatOfNavierStokes)
{
    const std::pair<const char*, double> runs[] = {
        {"settle_0.1", 0.015},  {"settle_1", 0.015},   {"settle_10", 0.05},   {"leave_0.1", 0.015},
        {"leave_1", 0.015},     {"leave_10", 0.05},    {"tenCate_1_5", 0.05}, {"tenCate_4_1", 0.05},
        {"tenCate_11_6", 0.05}, {"tenCate_32_2", 0.07}};
    for (const auto& [name, bound] : runs)
    {
        std::ifstream file(data / (std::string(name) + ".csv"));
        std::string word;
        double start = 0;
        double ratio = 0;
        double speed = 0;
        file >> word >> word >> start >> word >> word >> word >> ratio >> word >> word >> word >>
            speed;
        const auto rows = rowsOf(name);
        const Particle sphere = bead(ratio);
        const double duration = 2 * rows.back()[0];
        const Plan plan(sphere,
                        bound < 0.02 ? withWall() : withWall({}, "Parmar", Drag::sphereDrag),
                        duration, {1e-4});
        const Surroundings still = settling(sphere, {0, speed, 0});
        auto state = plan.start({0, {0, start, 0}});
        Sample before{0, {0, start, 0}};
        Sample after = before;
        double peak = 0;
        double error = 0;
        for (const auto& row : rows)
        {
            if (row[1] < 1.05 || std::abs(row[1] - start) < 0.02)
            {
                continue;
            }
            while ((row[1] - after.position.y()) * speed > 0)
            {
                before =
                    std::exchange(after, plan.advance(state, still, after.time + duration / 5000));
            }
            const double share =
                (row[1] - before.position.y()) / (after.position - before.position).y();
            const double found = (before.slip + share * (after.slip - before.slip)).y();
            error = std::max(error, std::abs(found - row[2]));
            peak = std::max(peak, std::abs(row[2]));
        }
        EXPECT_LT(error, bound * peak) << name;
    }
}

/// Thrown at the floor in a shear flow, it bounces, and then slides.
const Sample thrown{0, {0, 3, 0}, {1, -30, 0.5}};
const Particle steel = bead(8);
const Surroundings shear = settling(steel, {0, -100, 0}, flows::couette(2));

TEST(Wall, ErrorFollowsTheToleranceThroughBounces)
{
    for (const std::string kernel : {"Basset", "Parmar", "MeiAdrian", "DorganLoth", "none"})
    {
        const Particle sphere = kernel == "none" ? steel.withoutHistory() : steel;
        const Model model =
            withWall({}, kernel == "none" ? "Basset" : kernel.c_str(), Drag::sphereDrag);
        const auto end = [&](double tolerance)
        {
            const Plan plan(sphere, model, 3, {tolerance});
            auto state = plan.start(thrown);
            EXPECT_GT(plan.advance(state, shear, 0.15).slip.y(), 0) << kernel;
            Sample last = plan.advance(state, shear, 3);
            EXPECT_NEAR(last.position.y(), 1.01, 1e-12) << kernel;
            EXPECT_EQ(last.slip.y(), 0) << kernel;
            return last;
        };
        const Sample fine = end(1e-5);
        for (const double tolerance : {3e-3, 3e-4})
        {
            EXPECT_LT(distance(end(tolerance), fine), 10 * tolerance) << kernel;
        }
    }
}

TEST(Wall, AnyPlaneInAnyFrameGivesTheSamePath)
{
    const Matrix turn{{0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6}};
    const Vector point(5, -7, 2);
    const Vector drift = turn * Vector(3, 0, -1);
    const Flow turned = [&](const Vector& x, double t)
    {
        const FlowSample flat = shear.flow(turn.transpose() * (x - point), t);
        return FlowSample{turn * flat.velocity + drift, turn * flat.gradient * turn.transpose()};
    };
    const Plan flat(steel, withWall(), 3, {1e-5});
    const Plan sloping(steel, withWall({point, 4 * turn.col(1), drift}), 3, {1e-5});
    auto one = flat.start(thrown);
    auto other = sloping.start({0, point + turn * thrown.position, turn * thrown.slip});
    for (const double time : {0.05, 3.0})
    {
        const Sample expected = flat.advance(one, shear, time);
        EXPECT_LT(
            distance(sloping.advance(other, {turned, turn * shear.gravity}, time),
                     {time, point + time * drift + turn * expected.position, turn * expected.slip}),
            2e-4);
    }

    // Pressed straight onto the slope, it stays, and that takes few steps.
    const Sample laid{0, point + turn.col(1)};
    const Plan atRest(steel, withWall({point, turn.col(1)}), 1e3);
    auto state = atRest.start(laid);
    EXPECT_LT(distance(atRest.advance(state, {flows::still(), turn * shear.gravity}, 1e3), laid),
              1e-9);
    EXPECT_LT(state.steps(), 2000);
}

TEST(Wall, ForcesAddUp)
{
    const Plan plan(steel, withWall({}, "Parmar", Drag::sphereDrag), 3);
    auto state = plan.start(thrown);
    for (const double time : {0.01, 0.05, 0.15, 2.0, 2.9})
    {
        const auto velocityAt = [&](double t)
        { return particleVelocity(steel, shear, plan.advance(state, shear, t)); };
        const Vector before = velocityAt(0.99 * time);
        velocityAt(time);
        const Forces f = plan.forces(state, shear);
        const Vector acceleration = (velocityAt(1.01 * time) - before) / (0.02 * time);
        const Vector sum =
            f.drag + f.history + f.gravity + f.pressureGradient + f.addedMass + f.wall;
        EXPECT_LT((sum - 8 / 8.5 * acceleration).norm(), 2e-3 * f.gravity.norm()) << time;
        EXPECT_GT(f.wall.norm(), 0.01 * f.drag.norm()) << time;
    }
}

/// At a release, the wall only adds mass: 3/(16 h^3) of the displaced one.
TEST(Wall, ForceAtARelease)
{
    const Plan plan(bead(), withWall(), 1);
    const Surroundings still = settling(bead(), {0, -1, 0});
    auto state = plan.start({0, {0, 3, 0}});
    const Forces free = plan.forces(state, still);
    EXPECT_NEAR(-free.wall.y() / free.acceleration.y(), 3.0 / 16 / 27 / 3, 1e-6);
    state = plan.start({0, {0, 1, 0}});
    const Forces resting = plan.forces(state, still);
    EXPECT_LT((resting.wall + resting.gravity).norm(), 1e-14);
}

TEST(Wall, ARestingSphereSlidesAndLiftsOffWhenTheForceTurns)
{
    const Particle sphere = bead().withoutHistory();
    const BodyForce force = [&](const Vector&, const Vector&, double t) -> Vector
    { return 1e-3 * sphere.alpha() * Vector(1, -std::cos(t / 100), 0); };
    const Surroundings still{flows::still(), noForce, force};
    const Plan plan(sphere, withWall(), 1e3);
    auto state = plan.start({0, {0, 1.01, 0}});
    const Sample pressed = plan.advance(state, still, 157);
    EXPECT_EQ(pressed.position.y(), 1.01);
    // Goldman, Cox and Brenner's forces give a free sphere at this gap a drag of about 3.4.
    EXPECT_NEAR(1e-3 / pressed.slip.x(), 3.4, 0.1);
    // Brenner's drag there is 101.9, and the gap grows in proportion to itself.
    EXPECT_NEAR(plan.advance(state, still, 100 * M_PI).position.y() - 1,
                0.01 * std::exp(0.1 / 1.019), 1e-5);
}

/// Legendre, Daniel and Guiraud (2005) fit the measurements by the dry value times exp(-35/St).
TEST(Wall, ReboundNeedsAStokesNumberOfAboutTen)
{
    for (const double stokes : {6, 3000})
    {
        const double speed = 4.5 * stokes / 8;
        const double drag = 1 + std::pow(2 * speed, 2.0 / 3) / 6;
        Wall floor;
        floor.restitution = 0.8;
        const Plan plan(steel, withWall(floor, "Parmar", Drag::sphereDrag), 20 / speed, {1e-4});
        const Surroundings still = settling(steel, {0, -speed * drag, 0});
        auto state = plan.start({0, {0, 4, 0}, {0, -speed, 0}});
        double rebound = 0;
        for (int n = 1; n <= 1000; ++n)
        {
            const Sample at = plan.advance(state, still, 0.02 * n / speed);
            rebound = std::max(rebound, at.position.y() > 1.1 ? at.slip.y() / speed : 0);
        }
        EXPECT_NEAR(rebound, 0.8 * std::exp(-35 / stokes), 0.06) << stokes;
    }
}

TEST(Wall, ThePathStopsAtTheContactGapIfAskedTo)
{
    Wall floor;
    floor.contactGap = 0.05;
    floor.contact = Contact::stop;
    // The fluid barely slows so heavy a sphere.
    const Plan plan(bead(1e9), withWall(floor), 2);
    auto state = plan.start({0, {0, 1001.05, 0}, {1, -1000, 0}});
    const Path path = plan.follow(state, {flows::still()}, {0.9999, 1.0001});
    ASSERT_TRUE(path.samples.size() == 1 && path.stop);
    EXPECT_STREQ(stopReasonName(path.stop->reason()), "reachedWall");
    EXPECT_NEAR(path.stop->time(), 1, 1e-6);
    EXPECT_LT((path.stop->position() - Vector(1, 1.05, 0)).norm(), 1e-6);
}

/// It crosses the contact gap in 1e-13 of its response time, and the fluid barely slows it.
TEST(Wall, AHeavySphereReboundsWithTheDryRestitution)
{
    const Plan plan(bead(1e9).withoutHistory(), withWall(), 1e9, {1e-3});
    auto state = plan.start({0, {0, 1001.01, 0}, {0, -1000, 0}});
    const Sample after = plan.advance(state, {flows::couette(1)}, 2);
    EXPECT_NEAR(after.slip.y(), 970, 1e-3);
    EXPECT_NEAR(after.position.y(), 971.01, 1e-3);
}

TEST(Wall, FarAwayItChangesNothing)
{
    const Plan near(steel, withWall({{0, -200, 0}}), 1);
    const Plan open(steel, {}, 1);
    auto one = near.start(thrown);
    auto other = open.start(thrown);
    EXPECT_LT(distance(near.advance(one, shear, 1), open.advance(other, shear, 1)), 1e-5);
    EXPECT_EQ(near.forces(one, shear).wall, noForce);
}

TEST(Wall, SavedStatesGoOnExactly)
{
    const Plan plan(steel, withWall({}, "Parmar", Drag::sphereDrag), 3, {1e-3});
    auto whole = plan.start(thrown);
    auto parts = whole;
    for (int n = 1; n <= 3000; ++n)
    {
        const double time = n * 1e-3;
        ASSERT_EQ(distance(plan.advance(parts, shear, time), plan.advance(whole, shear, time)), 0);
        std::stringstream saved;
        plan.save(parts, saved);
        parts = plan.load(saved);
        ASSERT_EQ(plan.forces(parts, shear).wall, plan.forces(whole, shear).wall);
    }

    std::ifstream released(data / "version2.state");
    auto rising = plan.load(released);
    EXPECT_EQ(rising.time(), 0.15);
    EXPECT_LT(distance(plan.advance(rising, shear, 3), plan.advance(whole, shear, 3)), 1e-2);
    released.seekg(0);
    const Plan other(steel, withWall({{0, -1, 0}}, "Parmar", Drag::sphereDrag), 3, {1e-3});
    EXPECT_TRUE(refuses("another model", [&] { other.load(released); }));
}

TEST(Wall, WhatTheModelDoesNotCoverIsRefused)
{
    const auto isRefused = [](const char* phrase, const Particle& sphere, const Model& model) {
        return refuses(phrase, [&] { Plan(sphere, model, 1).start({0, {0, 0.99, 0}}); });
    };
    EXPECT_TRUE(isRefused("in or beyond the wall", steel, withWall()));
    EXPECT_TRUE(isRefused("GalindoGerbeth", steel, withWall({}, "GalindoGerbeth")));
    EXPECT_TRUE(isRefused("a spheroid", Particle::physical(2, 1, 1, 1, 0.5), withWall()));
    EXPECT_TRUE(isRefused("Faxen", steel.withFaxen(1), withWall()));
    EXPECT_TRUE(isRefused("particle's size", Particle::dimensionless(2, 1), withWall()));
    const std::pair<const char*, void (*)(Model&)> faults[] = {
        {"viscosity ratio", [](Model& m) { m.viscosityRatio = 1; }},
        {"growth", [](Model& m) { m.dropletFraction = 0.1; }},
        {"restarts", [](Model& m) { m.historyRestart = 0.1; }},
        {"normal", [](Model& m) { m.wall->normal.setZero(); }},
        {"point", [](Model& m) { m.wall->point.x() = notANumber; }},
        {"along the wall", [](Model& m) { m.wall->velocity.y() = 1; }},
        {"contact gap", [](Model& m) { m.wall->contactGap = 0; }},
        {"restitution", [](Model& m) { m.wall->restitution = 1.1; }}};
    for (const auto& [phrase, spoil] : faults)
    {
        Model model = withWall();
        spoil(model);
        EXPECT_TRUE(isRefused(phrase, steel, model));
    }
}

} // namespace libraryTest::wallTest
