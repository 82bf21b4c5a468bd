namespace Fineltra.Transformation;

/// <summary>Why a point outside the mesh is not moved.</summary>
internal enum Refusal
{
    None,
    NoNumber,
    FarAway,
    BorderMoves,
    Outside,
}
