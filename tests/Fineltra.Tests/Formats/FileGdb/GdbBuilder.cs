using System.Text.Json;
using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Formats.FileGdb;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.FileGdb;

/// <summary>A layer for GDAL to write. In its WKT, <c>@10 20</c> is so far from <see cref="GdbBuilder.Corner"/>.</summary>
internal sealed record MadeLayer(string Name, params string?[] Features)
{
    public int Crs { get; init; } = 2056;

    /// <summary>The grid that ArcGIS takes for LV95.</summary>
    public string[] Options { get; init; } = ["XORIGIN=-27386400", "YORIGIN=-32067900", "XYSCALE=10000"];

    public int IdStep { get; init; } = 1;

    public int[] Deleted { get; init; } = [];

    public string[] Indexes { get; init; } = [];
}

/// <summary>A geodatabase that GDAL has written, into which a test puts by hand what only ArcGIS writes.</summary>
internal sealed partial class GdbBuilder : IDisposable
{
    private readonly Scratch _scratch = new();

    public GdbBuilder(params MadeLayer[] layers)
    {
        string json = Relative().Replace(
            JsonSerializer.Serialize(layers),
                match => $"{Corner.East + double.Parse(match.Groups[1].Value, null)} {Corner.North + double.Parse(match.Groups[2].Value, null)}");
        Python.Output([Python.Script("Formats/FileGdb/make_gdb.py"), Input], json);
    }

    public static Position Corner => new(2_762_000, 1_190_000);

    public static FormatOptions ToLV03 => TestWalk.Options with { TargetFrame = Frame.LV03 };

    public string Input => _scratch["in.gdb"];

    public string Output => _scratch["out.gdb"];

    /// <summary>It stretches, shears and turns, so that lengths and areas change.</summary>
    public static Position Skew(Position point) =>
        (point - Corner) is var (east, north) ? Corner + new Position(30.25 + (1.02 * east) + (0.01 * north), -20.5 - (0.03 * east) + (0.99 * north)) : default;

    public static Position SkewToLV03(Position point) => Skew(point) - Switzerland.FrameOffset;

    public static TableFiles Table(string folder, string name) => new GdbInventory(new(folder)).Find(name)!;

    public static CatalogueRow[] Rows(string folder, string table)
    {
        using var reader = new GdbTableReader(Table(folder, table));
        return [.. reader.Rows()];
    }

    public static string Definition(string folder, string item) => new GdbInventory(new InputFile(folder)).Items.Single(found => found.Name == item).Definition;

    public static void Patch(string path, long at, params byte[] bytes)
    {
        using FileStream file = File.OpenWrite(path);
        file.Position = at;
        file.Write(bytes);
    }

    public TestWalk Move(Func<Position, Position>? move = null, FormatOptions? options = null, params string[] leave)
    {
        if (Directory.Exists(Output))
        {
            Directory.Delete(Output, recursive: true);
        }

        return TestWalk.Into(Output, new GdbFormat(), Input, options, move ?? Skew, leave);
    }

    /// <summary>Writes a file outside the geodatabase, and returns its path.</summary>
    public string Beside(string name, string text) => _scratch.Write(name, text);

    public string PathOf(string table, string ending) => Path.ChangeExtension(Table(Input, table).Rows.Path, ending);

    public void Define(string item, Func<string, string> edit) => Edit("GDB_Items", row => row.Text("Name") == item, row =>
    {
        row.SetXml("Definition", edit(row.Xml("Definition")));
        return row.Bytes;
    });

    /// <summary>Replaces the geometry of a layer's first row. Both must be shorter than 128 bytes.</summary>
    public void SetGeometry(string table, byte[] geometry) => Edit(table, _ => true, row =>
    {
        ReadOnlySpan<byte> old = row.Value("Shape", GdbFieldType.Geometry);
        int at = row.Bytes.AsSpan().IndexOf(old);
        return [.. row.Bytes[..(at - 1)], checked((byte)(sbyte)geometry.Length), .. geometry, .. row.Bytes[(at + old.Length)..]];
    });

    /// <summary>Puts a new form of the first such row at the end of the file, as an edit does.</summary>
    public void Edit(string table, Func<CatalogueRow, bool> which, Func<CatalogueRow, byte[]> edit)
    {
        TableFiles files = Table(Input, table);
        byte[] bytes;
        long slotAt, end;
        using (var reader = new GdbTableReader(files))
        {
            bytes = edit(reader.Rows().First(which));
            (slotAt, end) = (16 + (reader.Slot * reader.Offsets.OffsetSize), reader.File.Length);
        }

        Patch(files.Rows.Path, end, [.. BitConverter.GetBytes(bytes.Length), .. bytes]);
        Patch(files.Rows.Path, 24, BitConverter.GetBytes(end + 4 + bytes.Length));
        Patch(files.Offsets.Path, slotAt, BitConverter.GetBytes((int)end));
    }

    public void Dispose() => _scratch.Dispose();

    [GeneratedRegex(@"@(-?[\d.]+) (-?[\d.]+)")]
    private static partial Regex Relative();
}
