using Fineltra.Formats.GeoPackage;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;

namespace Fineltra.Tests.Fuzzing;

/// <summary>The geometries of GeoPackage and PostGIS. The databases around them are read by SQLite and PostgreSQL.</summary>
internal static class WkbTarget
{
    public static void Run(byte[] input)
    {
        Span<byte> wkb = input;
        if (GeometryBlob.HasSignature(input) && GeometryBlob.HeaderLength(input) is > 0 and var header)
        {
            GeometryBlob.SetSrs(input, GeometryBlob.SrsOf(input));
            GeometryBlob.SetEnvelope(input, Runs.Area);
            wkb = wkb[header..];
        }

        CoordinateBatch batch = new(), result = new(), densified = new();
        if (!WkbWalker.Read(wkb, batch))
        {
            return;
        }

        new WkbValues().Add(wkb, batch.Remainder, 0);
        var reader = new WkbReader(Runs.Of(Runs.Densifies).Densifier);
        Expect.That(reader.Read(wkb, densified), "It cannot be densified.");
        Expect.That(reader.Densified.IsEmpty || (WkbWalker.Read(reader.Densified, result) && result.Count == densified.Count), "Densified, it is damaged.");

        for (int i = 0; i < batch.Count; i++)
        {
            (batch.MovedEast[i], batch.MovedNorth[i]) = (batch.East[i] + 0.25, batch.North[i] - 0.5);
        }

        WkbWalker.Write(wkb, batch, 0);
        result.Reset("", 0);
        Expect.That(WkbWalker.Read(wkb, result), "The result is damaged.");
        Expect.That(result.East.SequenceEqual(batch.MovedEast) && result.North.SequenceEqual(batch.MovedNorth), "The result has other coordinates.");
    }
}
