using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs.Amending;

/// <summary>Is shown all objects of a run before anything is written, and then decides what is to depart from the formula.</summary>
internal interface IPlanner : IFeatureObserver
{
    void Plan(Amendments amendments);
}
