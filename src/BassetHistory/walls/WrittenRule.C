#include "walls/WrittenRule.H"

#include "compat/fatalErrors.H"
#include "walls/wallFaces.H"

#include "Switch.H"

namespace Foam::basset
{

namespace
{

/// The first entry of localInteraction's list that names the patch or one of its groups.
dictionary localRuleOf(const dictionary& coefficients, const polyPatch& patch)
{
    const PtrList<entry> rules(coefficients.lookup("patches"));
    for (const entry& rule : rules)
    {
        if (isCalled(patch, wordRe(rule.keyword())))
        {
            return rule.dict();
        }
    }
    return {};
}

void refuseWithoutFace(const string& what, const polyPatch& patch)
{
    makeErrorsFatal();
    FatalErrorInFunction << "BassetHistory: a sphere touches the wall " << patch.name()
                         << " from a rank that has no face of it, where " << what.c_str()
                         << " cannot act." << nl
                         << "    Do without that, or decompose so that no boundary between ranks "
                            "runs along the wall within a radius of it."
                         << exit(FatalError);
}

} // namespace

WrittenRule::WrittenRule(const word& model, const dictionary& coefficients, const polyPatch& patch)
{
    if (model == "rebound")
    {
        type = model;
        restitution = 2 * readScalar(coefficients.lookup("UFactor")) - 1;
    }
    else if (model == "standardWallInteraction" || model == "localInteraction")
    {
        const dictionary rule =
            model == "localInteraction" ? localRuleOf(coefficients, patch) : coefficients;
        type = rule.lookupOrDefault<word>("type", "none");
        restitution = rule.lookupOrDefault<scalar>("e", 1);
        friction = rule.lookupOrDefault<scalar>("mu", 0);
        if (model == "localInteraction" && (type == "stick" || type == "escape") &&
            coefficients.lookupOrDefault<Switch>("writeFields", false))
        {
            refuseWithoutFace("localInteraction's writeFields", patch);
        }
    }
    else if (model != "none")
    {
        refuseWithoutFace(model, patch);
    }

    static bool hasWarned = false;
    if (!hasWarned)
    {
        hasWarned = true;
        Pout << "BassetHistory: a sphere touches the wall " << patch.name()
             << " from a rank that has no face of it. The patch's rule acts and counts, but cloud "
                "functions and a surface film miss such contacts."
             << endl;
    }
}

} // namespace Foam::basset
