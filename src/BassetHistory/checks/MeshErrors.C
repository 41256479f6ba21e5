#include "checks/MeshErrors.H"

#include "compat/schemes.H"
#include "interpolation/PointMean.H"
#include "interpolation/correctedPointValues.H"

#include "cyclicPolyPatch.H"
#include "emptyPolyPatch.H"
#include "processorPolyPatch.H"

namespace Foam::basset
{
namespace
{

bool isPiecewiseConstant(const word& scheme)
{
    return scheme == "cell" || scheme == "cellPatchConstrained";
}

bool takesPointMeans(const word& scheme)
{
    return scheme == "cellPoint" || scheme == "cellPointFace" || scheme == "pointMVC" ||
           scheme == "cellPointWallModified";
}

/// Positive at the points that are not surrounded by cells, or by their images.
scalarField markOuterPoints(const polyMesh& mesh)
{
    scalarField isOuter(mesh.nPoints(), 0);
    // The normals of coupled faces cancel, except on the axis of a rotational cyclic.
    vectorField normals(mesh.nPoints(), Zero);
    for (const polyPatch& patch : patchesOf(mesh))
    {
        if (isA<cyclicPolyPatch>(patch) || isA<processorPolyPatch>(patch))
        {
            forAll(patch, i)
            {
                const vector& area = mesh.faceAreas()[patch.start() + i];
                for (const label point : patch[i])
                {
                    normals[point] += area / (mag(area) + ROOTVSMALL);
                }
            }
        }
        else if (!isA<emptyPolyPatch>(patch) && !isMirror(patch))
        {
            UIndirectList<scalar>(isOuter, patch.meshPoints()) = scalar(1);
        }
    }
    addOverCoupledPoints(mesh, isOuter);
    addOverCoupledPoints(mesh, normals);
    return scalarField(isOuter + pos(mag(normals) - 0.1));
}

/// A point's mean holds at an offset from it. The part of that offset across a face, over the
/// face's distance from the centre, is the error in the slope between the two.
scalarField errorsOfPointMeans(const fvMesh& mesh)
{
    const MirrorPoints mirrors(mesh);
    const PointMean mean = PointMean::ofCells(mesh, mirrors);
    const scalarField isOuter = markOuterPoints(mesh);
    scalarField errors(mesh.nCells());
    forAll(errors, cell)
    {
        scalar sum = 0;
        label count = 0;
        for (const label face : mesh.cells()[cell])
        {
            const vector& area = mesh.faceAreas()[face];
            const scalar height = mag((mesh.faceCentres()[face] - mesh.cellCentres()[cell]) & area);
            for (const label point : mesh.faces()[face])
            {
                if (isOuter[point] == 0)
                {
                    const scalar offset = mag(mean.offsets()[point] & area);
                    sum += sqr(offset / max(max(height, offset), VSMALL));
                    ++count;
                }
            }
        }
        errors[cell] = Foam::sqrt(sum / max(count, label(1)));
    }
    return errors;
}

/// The velocity along one axis that equals the coordinate along it.
void setStretching(volVectorField& flow, direction axis)
{
    const fvMesh& mesh = flow.mesh();
    vector unit = Zero;
    unit[axis] = 1;
    flow.primitiveFieldRef() = (unit * unit) & mesh.cellCentres();
    forAll(mesh.boundary(), patch)
    {
        flow.boundaryFieldRef()[patch] == ((unit * unit) & mesh.boundary()[patch].Cf());
    }
    flow.correctBoundaryConditions();
}

/// Positive at the points near a cyclic or a symmetry plane beyond which that flow does not go on.
scalarField markBreaks(const volVectorField& flow, direction axis)
{
    const fvMesh& mesh = flow.mesh();
    scalarField isNearBreak(mesh.nPoints(), 0);
    forAll(mesh.boundary(), index)
    {
        const fvPatch& patch = mesh.boundary()[index];
        const fvPatchVectorField& values = flow.boundaryField()[index];
        const polyPatch& faces = patchesOf(mesh)[index];
        vectorField misfits(patch.size(), Zero);
        if (values.coupled())
        {
            const vectorField delta(patch.delta());
            misfits = (values.patchNeighbourField() - values.patchInternalField() - delta) /
                      (mag(delta) + ROOTVSMALL);
        }
        else if (isMirror(faces) && !isA<wedgePolyPatch>(faces))
        {
            misfits = patch.nf();
        }
        forAll(misfits, i)
        {
            if (mag(misfits[i][axis]) > 0.1 * MeshErrors::notable)
            {
                for (const label face : mesh.cells()[patch.faceCells()[i]])
                {
                    UIndirectList<scalar>(isNearBreak, mesh.faces()[face]) = scalar(1);
                }
            }
        }
    }
    addOverCoupledPoints(mesh, isNearBreak);
    return isNearBreak;
}

bool touches(const polyMesh& mesh, label cell, const scalarField& isMarked)
{
    for (const label face : mesh.cells()[cell])
    {
        for (const label point : mesh.faces()[face])
        {
            if (isMarked[point] > 0)
            {
                return true;
            }
        }
    }
    return false;
}

scalarField errorsOfGradient(const volVectorField& U)
{
    const fvMesh& mesh = U.mesh();
    const Vector<label>& directions = mesh.geometricD();
    const vector isTracked(directions.x() > 0, directions.y() > 0, directions.z() > 0);
    volVectorField flow(IOobject("BassetLinearFlow", timeName(mesh.time()), mesh), mesh,
                        dimensionedVector("zero", U.dimensions(), vector::zero));
    scalarField errors(mesh.nCells(), 0);
    for (direction axis = 0; axis < vector::nComponents; ++axis)
    {
        if (directions[axis] < 0)
        {
            continue;
        }
        setStretching(flow, axis);
        const scalarField isNearBreak = markBreaks(flow, axis);
        const tmp<volTensorField> gradient = gradientBySchemeOf(U, flow);
        vector exact = Zero;
        exact[axis] = 1;
        forAll(errors, cell)
        {
            const scalar error = mag(cmptMultiply((gradient()[cell] & exact) - exact, isTracked));
            if (error > errors[cell] && !touches(mesh, cell, isNearBreak))
            {
                errors[cell] = error;
            }
        }
    }
    return errors;
}

/// One in the cells that touch the boundary, and zero in the others.
scalarField markOuterCells(const polyMesh& mesh)
{
    const scalarField isOuterPoint = markOuterPoints(mesh);
    scalarField isOuter(mesh.nCells());
    forAll(isOuter, cell)
    {
        isOuter[cell] = touches(mesh, cell, isOuterPoint) ? 1 : 0;
    }
    return isOuter;
}

scalar rmsOver(const scalarField& isCounted, const scalarField& errors)
{
    return Foam::sqrt(gSum(isCounted * sqr(errors)) / max(gSum(isCounted), scalar(1)));
}

label percent(scalar share)
{
    return label(std::lround(100 * share));
}

} // namespace

MeshErrors::MeshErrors(const HostCloud& cloud, bool usesDUcDt)
    : interpolation(cloud.mesh.nCells(), 0),
      gradient(usesDUcDt ? errorsOfGradient(cloud.U) : scalarField(cloud.mesh.nCells(), 0)),
      cloud_(cloud)
{
    wordList fields(1, cloud.U.name());
    if (usesDUcDt)
    {
        fields.append("DUcDt");
    }
    for (const word& field : fields)
    {
        const word scheme = cloud.interpolationSchemeOf(field);
        if (isPiecewiseConstant(scheme) || takesPointMeans(scheme))
        {
            cure_ += ' ' + field + ' ' + correctedSchemeName + ';';
            isPiecewiseConstant_ = isPiecewiseConstant_ || isPiecewiseConstant(scheme);
        }
    }
    if (!cure_.empty())
    {
        interpolation = errorsOfPointMeans(cloud.mesh);
        irregularity_ = Foam::sqrt(gAverage(scalarField(sqr(interpolation))));
    }
    if (isPiecewiseConstant_)
    {
        interpolation = 1;
    }
}

bool MeshErrors::warn() const
{
    warnOfInterpolation();
    const bool hasPoorGradient = gMax(gradient) > notable && warnOfGradient();
    return hasPoorGradient || irregularity_ > notable;
}

void MeshErrors::warnOfInterpolation() const
{
    const word& cloud = cloud_.registry.name();
    if (irregularity_ > notable)
    {
        WarningInFunction << "BassetHistory: on this mesh the interpolation of " << cloud
                          << " gets the slope of a linear flow wrong by "
                          << percent(isPiecewiseConstant_ ? 1 : irregularity_)
                          << "%, which no shorter step mends." << nl << "    Set '"
                          << cure_.substr(1).c_str() << "' in the cloud's interpolationSchemes."
                          << endl;
    }
    else if (isPiecewiseConstant_)
    {
        Info << "BassetHistory: " << cloud << " sees a carrier that is constant in each cell. For "
             << "a smooth one, set '" << cure_.substr(1).c_str() << "' in its interpolationSchemes"
             << endl;
    }
}

/// leastSquares is exact except beside the boundary, so the two regions are judged apart.
bool MeshErrors::warnOfGradient() const
{
    const scalarField isOuter = markOuterCells(cloud_.mesh);
    const scalar inner = rmsOver(scalarField(1 - isOuter), gradient);
    const scalar outer = rmsOver(isOuter, gradient);
    const std::string entry = "'grad(" + cloud_.U.name() + ") ";
    if (inner > notable)
    {
        WarningInFunction << "BassetHistory: on this mesh the gradient behind DUcDt is wrong by "
                          << percent(inner) << "% for a linear flow, and so are the forces "
                          << "pressureGradient and virtualMass of " << cloud_.registry.name() << '.'
                          << nl << "    Set " << entry.c_str()
                          << "leastSquares;' in the gradSchemes of system/fvSchemes, or "
                          << "pointCellsLeastSquares if parcels come near the boundary." << endl;
    }
    else if (outer > notable)
    {
        Info << "BassetHistory: beside the boundary, grad(" << cloud_.U.name() << ") is "
             << percent(outer) << "% off for a linear flow. If parcels come there, set "
             << entry.c_str() << "pointCellsLeastSquares;' in gradSchemes" << endl;
    }
    return inner > notable;
}

} // namespace Foam::basset
