using System.Globalization;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Meshing.Export;

/// <summary>A mesh in the format that a file name asks for, and all that this format cannot keep.</summary>
internal sealed class MeshConversion
{
    private static readonly Catalog Messages = new(typeof(MeshConversion));

    private readonly List<Phrase> _lost = [];
    private readonly List<Diagnostic> _ofColumns = [];
    private readonly string _output;

    /// <summary>With a year, only that year's state is written.</summary>
    public MeshConversion(MeshFile file, string output, int? year = null, bool renumber = false, bool fitColumns = false)
    {
        _output = output;
        file = fitColumns ? DatColumns.Fit(file, new(output), _ofColumns) : file;
        var mesh = new Mesh(file, year);
        string extension = Path.GetExtension(output).ToUpperInvariant();
        bool pointsHaveHistory = file.Sources.Concat(file.Targets).CountBy(point => point.Name).Any(name => name.Value > 2);
        Lose(file.HadExtras, Messages.Phrase("lost.extras"));
        Lose(file.FurtherTitles > 0, Messages.Phrase("lost.further-titles"));
        if (year is not null || extension is ".JSON" or ".GEOJSON" || (extension == ".BIN" && (pointsHaveHistory || !HasAllPoints(file))))
        {
            Lose(pointsHaveHistory || mesh.TriangleCount < file.Triangles.Length, Messages.Phrase("lost.history"));
            file = StateOf(mesh.State);
        }

        if (renumber)
        {
            Lose(true, Messages.Phrase("lost.numbers"));
            file = file with { Triangles = [.. file.Triangles.Select((row, i) => row with { Number = (i + 1).ToString(CultureInfo.InvariantCulture) })] };
        }

        Triangles = file.Triangles.Length;
        Bytes = extension switch
        {
            ".DAT" => DatColumns.Write(file, new(output), _ofColumns),
            ".BIN" => AsCompiled(file, mesh.State.File),
            ".JSON" => AsJson(mesh),
            ".GEOJSON" => AsGeoJson(mesh),
            ".FTM" => FtmFile.Write(ReferenceEquals(file, mesh.State.File) ? mesh.Check : new Mesh(file).Check),
            _ => throw Messages.Refusal("convert.extension", new(output)),
        };
    }

    public byte[] Bytes { get; }

    public int Triangles { get; }

    public IEnumerable<Diagnostic> Losses => _lost.Select(what => Messages.Warning("convert.loses", new(_output), what)).Concat(_ofColumns);

    private static bool HasAllPoints(MeshFile file)
    {
        HashSet<int> known = [.. file.Sources.Select(point => point.Name).Intersect(file.Targets.Select(point => point.Name))];
        return file.Triangles.All(row => known.Contains(row.A) && known.Contains(row.B) && known.Contains(row.C));
    }

    private static MeshFile StateOf(MeshState state)
    {
        MeshFile file = state.File;
        CheckedState rows = state.ToCompile;
        return file with
        {
            Triangles = [.. rows.TriangleRows.Order().Select(row => file.Triangles[row] with { Eliminated = 0 })],
            Sources = [.. rows.SourceRows.Where(row => row >= 0).Order().Select(row => file.Sources[row])],
            Targets = [.. rows.TargetRows.Where(row => row >= 0).Order().Select(row => file.Targets[row])],
            Checked = null,
        };
    }

    private static byte[] AsGeoJson(Mesh mesh)
    {
        MeshSide source = mesh.Triangles.Source;
        IEnumerable<ExportedFeature> triangles = new DistortionTable(mesh).Rows.Select(row => new ExportedFeature(row.Source, json =>
        {
            json.WriteString("kind", "triangle");
            DistortionTable.Write(json, row);
        }));
        return FeatureCollection.Write(source.Frame, triangles.Concat(source.Vertices.Select((position, vertex) => new ExportedFeature([position], json =>
        {
            Position shift = mesh.Check.ShiftOf(vertex);
            int decimals = mesh.Check.MillimetreDecimals + 3;
            json.WriteString("kind", "point");
            json.WriteString("name", mesh.State.NameOf(vertex));
            json.WriteNumber("shiftEast", Math.Round(shift.East, decimals));
            json.WriteNumber("shiftNorth", Math.Round(shift.North, decimals));
            json.WriteNumber("shift", Math.Round(shift.Length, decimals));
        }))));
    }

    private byte[] AsCompiled(MeshFile file, MeshFile original)
    {
        byte[] bytes = CompiledMesh.Write(file);
        MeshFile back = MeshFile.Parse(new(_output), bytes);
        Lose(file.Sources.Concat(file.Targets).Any(point => point.Year != 0), Messages.Phrase("lost.point-years"));
        Lose(back.Names.Length < original.Names.Length, Messages.Phrase("lost.unused-points"));
        Lose(!file.Titles.SequenceEqual(back.Titles.Take(file.Titles.Length)), Messages.Phrase("lost.long-titles"));
        return bytes;
    }

    private byte[] AsJson(Mesh mesh)
    {
        MeshFile file = mesh.State.File;
        Lose(file.Format != MeshFormat.Json, Messages.Phrase("lost.names"));
        Lose(mesh.Triangles.Source.Vertices.Length < file.Names.Length, Messages.Phrase("lost.unused-points"));
        Lose(mesh.Check.BorderIsAtRest, Messages.Phrase("lost.outside"));
        return TinJson.Write(mesh.Triangles, file.Titles is [var first, ..] ? first : "");
    }

    private void Lose(bool isLost, Phrase what)
    {
        if (isLost)
        {
            _lost.Add(what);
        }
    }
}
