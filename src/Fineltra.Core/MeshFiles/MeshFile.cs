using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.MeshFiles;

/// <summary>A mesh as its file states it: all years, unchecked. Points are named by their index in <see cref="Names"/>.</summary>
internal sealed record MeshFile(string Name, string[] Titles, string[] Names, TriangleRow[] Triangles, PointRow[] Sources, PointRow[] Targets)
{
    /// <summary>No coordinate is larger. It keeps every product of the exact predicates finite.</summary>
    public const double MostCoordinate = 1e12;

    private const int MostMegabytes = 1024;
    private static readonly Catalog Messages = new(typeof(MeshFile));

    /// <summary>Rows that could not be read, and are missing here.</summary>
    public IReadOnlyList<Diagnostic> Faults { get; init; } = [];

    /// <summary>Whether the coordinates are degrees, where the file says so.</summary>
    public bool? IsAngular { get; init; }

    public MeshFormat Format { get; init; }

    /// <summary>Whether a DAT file has heights or control codes, which FINELTRA does not use and which are not kept.</summary>
    public bool HadExtras { get; init; }

    /// <summary>The lines of text that a DAT file has between its three titles and its triangles. They are not kept.</summary>
    public int FurtherTitles { get; init; }

    /// <summary>The newest state, where the file holds it ready.</summary>
    public CheckedState? Checked { get; init; }

    /// <summary>The years in which anything changes, in their order. 9999 means never, and is none.</summary>
    public int[] Years => [.. Triangles.Select(row => row.Defined).Union(Triangles.Select(row => row.Eliminated))
        .Union(Sources.Concat(Targets).Select(point => point.Year)).Where(year => year is > 0 and < 9999).Order()];

    public static MeshFile Read(InputFile file) => Parse(file, ReadBytes(file));

    public static byte[] ReadBytes(InputFile file)
    {
        using FileStream stream = file.Open();
        return stream.CanSeek && stream.Length >= MostMegabytes << 20
            ? throw Messages.Refusal("mesh.too-large", file.At(), MostMegabytes)
            : file.ReadHead(MostMegabytes << 20);
    }

    /// <summary>Reads any of the mesh formats. The content tells them apart.</summary>
    public static MeshFile Parse(InputFile file, byte[] bytes)
    {
        if (FtmFile.Recognises(bytes))
        {
            return FtmFile.Read(file, bytes);
        }

        if (CompiledMesh.Recognises(bytes))
        {
            return CompiledMesh.Read(file, bytes) with { Format = MeshFormat.Compiled };
        }

        ReadOnlySpan<byte> text = TextEncodings.TextOf(bytes).Span;
        return TinJson.Recognises(text) ? TinJson.Read(file, text) with { Format = MeshFormat.Json } : DatReader.Read(file, text);
    }

    public Place PlaceOf(TriangleRow triangle) => new(Name, triangle.Line);

    public Place PlaceOf(PointRow point) => new(Name, point.Line);
}

internal enum MeshFormat
{
    Dat,
    Compiled,
    Json,
    Ftm,
}

/// <summary>A year of 0 is none: defined from the start, or never eliminated. So is a line of 0.</summary>
internal readonly record struct TriangleRow(string Number, int A, int B, int C, int Defined = 0, int Eliminated = 0, int Line = 0)
{
    public int this[int corner] => corner == 0 ? A : corner == 1 ? B : C;

    public bool HoldsIn(int year) => Defined <= year && (Eliminated == 0 || year < Eliminated);
}

internal readonly record struct PointRow(int Name, Position Position, int Year = 0, int Line = 0);
