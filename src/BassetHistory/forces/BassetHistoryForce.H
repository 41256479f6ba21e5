/*
Class
    Foam::BassetHistoryForce

Description
    The history (Basset) force on a sphere, from a fixed number of modes a parcel. It also makes
    the parcel's path second order in the time step. The force on one particle is written with the
    cloud as BassetForce, beside the state that a restart needs.

Usage
    particleForces
    {
        BassetHistory;  // or: BassetHistory { kernel Parmar; tolerance 1e-5; }
    }

    Property       | Description                                   | Required | Default
    kernel         | Basset, Parmar, MeiAdrian, DorganLoth,        | no       | Basset
                   | GalindoGerbeth or none                        |          |
    order          | 2, or 1 for OpenFOAM's own stepping           | no       | 2
    tolerance      | The kernel's error, from 1e-10 to 1e-2        | no       | 1e-3
                   | (with GalindoGerbeth the default is 4e-3)     |          |
    walls          | Drag, added mass and history feel the walls   | no       | false
    wallPatches    | With walls: the patches that count            | no       | no-slip
    contactGap     | With walls: the gap at contact, in radii      | no       | 0.01
    writeForces    | Write each force, and the Reynolds number     | no       | false
    viscosityRatio | GalindoGerbeth: the sphere's over the fluid's | with it  |
    densityRatio   | GalindoGerbeth: likewise                      | no       | rho0/rhoc

    The kernels and their keywords come from the table in maxeyRiley/history/kernel.cpp.
*/
#pragma once

#include "cloud/CloudHistory.H"
#include "compat/CloudHooks.H"
#include "forces/OtherForces.H"

#include <memory>

namespace Foam
{

/// The step needs the other forces at a place and a slip of its own choosing. So from the first
/// step on this force holds them, and answers for them all.
template<class CloudType>
class BassetHistoryForce : public ParticleForce<CloudType>
{
public:
    using parcelType = typename CloudType::parcelType;
    using trackingData = typename parcelType::trackingData;

    TypeName("BassetHistory");

    BassetHistoryForce(CloudType& owner, const fvMesh& mesh, const dictionary& dict)
        : ParticleForce<CloudType>(owner, mesh, dict, typeName, false),
          history_(std::make_shared<basset::CloudHistory>(describe(owner, mesh), dict)),
          parcels_(&history_->parcels())
    {
    }

    autoPtr<ParticleForce<CloudType>> clone() const override
    {
        auto* copy = new BassetHistoryForce(*this);
        copy->parcels_ = &history_->parcelsOfCopy();
        return autoPtr<ParticleForce<CloudType>>(copy);
    }

    /// The cloud calls this before and after each of its steps.
    void cacheFields(const bool store) override
    {
        others_.cacheFields(store);
        if (store)
        {
            basset::refuseUntraceablePaths(this->owner());
            others_.takeOver(this->owner().forces(), *this);
            history_->beginStep(others_.traits());
            installHooks();
        }
        else
        {
            history_->endStep();
        }
    }

    forceSuSp calcCoupled(const parcelType& p, const trackingData& td, const scalar dt,
                          const scalar mass, const scalar Re, const scalar muc) const override
    {
        basset::ParcelStepper& stepper = *parcels_->stepper;
        if (stepper.isOver(p))
        {
            return others_.coupled(p, td, dt, mass, Re, muc);
        }
        return stepper.evaluate(typename Others::Call(others_, p, td, dt, mass, Re, muc)).coupled;
    }

    forceSuSp calcNonCoupled(const parcelType& p, const trackingData& td, const scalar dt,
                             const scalar mass, const scalar Re, const scalar muc) const override
    {
        const basset::ForceSums* sums = parcels_->stepper->sums();
        return sums != nullptr ? forceSuSp(sums->nonCoupled, 0)
                               : others_.nonCoupled(p, td, dt, mass, Re, muc);
    }

    scalar massAdd(const parcelType& p, const trackingData& td, const scalar mass) const override
    {
        const basset::ForceSums* sums = parcels_->stepper->sums();
        if (sums == nullptr)
        {
            return others_.addedMass(p, td, mass);
        }
        parcels_->stepper->commit();
        return sums->addedMass;
    }

private:
    using Others = basset::OtherForces<CloudType>;

    static basset::HostCloud describe(CloudType& cloud, const fvMesh& mesh)
    {
        return {cloud,
                mesh,
                cloud.particleProperties(),
                cloud.solution(),
                cloud.U(),
                cloud.rho(),
                cloud.mu(),
                cloud.cellLengthScale(),
                [&cloud] { return cloud.size(); },
                [&cloud]() -> basset::Parcel& { return *cloud.last(); },
                [&cloud](const basset::HostCloud::Visitor& visit)
                {
                    for (parcelType& p : cloud)
                    {
                        visit(p);
                    }
                },
                [&cloud]() -> Field<vector>& { return basset::carrierMomentumSource(cloud); },
                [&cloud]() -> Field<scalar>& { return basset::carrierImplicitSource(cloud); },
                [&cloud] { return basset::recyclesParcels(cloud); }};
    }

    /// The hooks go first, so that they see the velocity before any other function changes it.
    void installHooks()
    {
        using Hooks = basset::CloudHooks<CloudType>;
        auto& functions = this->owner().functions();
        const label count = functions.size();
        if (count > 0 && dynamic_cast<Hooks*>(&functions[0]) != nullptr)
        {
            return;
        }
        functions.resize(count + 1);
        for (label i = count; i > 0; --i)
        {
            functions.set(i, functions.set(i - 1, nullptr).ptr());
        }
        functions.set(0, new Hooks(this->owner(), *history_->parcels().stepper,
                                   [history = history_]() -> basset::ParcelEvents&
                                   { return *history->parcelsOfCopy().stepper; }));
    }

    std::shared_ptr<basset::CloudHistory> history_;
    basset::ParcelHistories* parcels_;
    Others others_;
};

} // namespace Foam
