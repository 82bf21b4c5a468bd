using System.Text.RegularExpressions;
using Fineltra.Geometry;
using static System.FormattableString;

namespace Fineltra.Tests.Core.MeshFiles;

public sealed partial class MeshOrdinaryFileTests
{
    private static readonly MeshBuilder Maladers = MeshBuilder.Maladers();
    private static readonly string Dat = Maladers.Dat().Replace("Title", "Dörfli");
    private static readonly string[] Plain = ["7265", "7267", "7268", "7292"];
    private static readonly string[] WithBlanks = ["ALBIS     PF", "P 12", "ZÜRICH SÜD", "7292 A"];

    private static readonly Dictionary<string, string> Meshes = new()
    {
        ["as the regulation's example"] =
            Write(Plain, (i, a, b, c) => $"3926000{i} {a,-9} {b,-9} {c,-9} 2021", (name, p) => $"{name,-9} {p.East,-11} {p.North,-11} 1985"),
        ["tabs"] = Write(Plain, (i, a, b, c) => $"3926000{i}\t{a}\t{b}\t{c}\t2021\t0\t7\t", (name, p) => $"{name}\t{p.East}\t{p.North}\t1985\t612.5\t3"),
        ["columns, codes and heights"] = Write(
            Plain,
            (i, a, b, c) => $"3926000{i}  {a,-11} {b,-14} {c,-14} 2021      12345",
            (name, p) => $"{name,-15}{p.East,12:F3}{p.North,12:F3} 1985  612.500"),
        ["swisstopo's columns"] = Write(
            WithBlanks, (i, a, b, c) => $"{i,7}{a,-14} {b,-14} {c,-14} 1993    0  2525", (name, p) => $"{name,-15}{p.East,12:F3}{p.North,12:F3} 1985"),
        ["columns with no years"] =
            Write(WithBlanks, (i, a, b, c) => $"{i,-8}{a,-13} {b,-14} {c,-14}", (name, p) => $"{name,-15}{p.East,12:F3}{p.North,12:F3}       612.500"),
        ["numbers that touch"] =
            Write(Plain, (i, a, b, c) => $"{i,-7}{a,-15}{b,-15}{c,-25}2525", (name, p) => $"{name,-15}{p.East,-12:F4}{p.North,10:F4}"),
        ["long names"] = Write(
            ["629535241119", "629761241132", "630161240908", "2525"],
            (i, a, b, c) => $"3926000{i} {a} {b} {c} 2021",
            (name, p) => $"{name} {p.East:F3} {p.North:F3}"),
        ["a code that looks like a year"] =
            Write(Plain, (i, a, b, c) => $"3926000{i}{a,-15}{b,-15}{c,-25}2525", (name, p) => $"{name,-15}{p.East,12:F3}{p.North,12:F3}{2100,28}"),
        ["a name that touches the number"] =
            Write(Plain, (i, a, b, c) => $"3926000{i}{a,-13} {b,-14} {c,-14} 2021", (name, p) => $"{name} {p.East} {p.North} 612.5"),
        ["an empty cell"] = Dat.Replace("P3 2021", "P3\t2021\t\t2525"),
        ["empty titles, and a last -999"] = Dat.Replace("Dörfli\n", "\n").Replace("$$PK", "$PK Ziel") + "-999\n\n",
        ["no titles"] = Dat.Replace("Dörfli\n", ""),
        ["further titles"] = "Von der Gemeinde erhalten\nam 15. Mai 2021\n" + Dat.Replace("Dörfli\nT", "Nr Ecke Ecke Ecke\nT"),
        ["trailing blanks and empty rows"] = Dat.Replace("\n", " \t\n\n"),
        ["lower case"] = Dat.ToLowerInvariant(),
        ["umlauts in names"] = Dat.Replace("P1", "Cà").Replace("P2", "Bühl"),
        ["no-break spaces"] = Dat.Replace("P1", "Cà").Replace(' ', '\u00A0'),
        ["decimal commas"] = Dat.Replace('.', ','),
        ["apostrophes"] = Thousands().Replace(Dat, "'"),
        ["typographic apostrophes"] = Thousands().Replace(Dat, "’"),
        ["French thousands"] = Thousands().Replace(Dat, "\u00A0").Replace('.', ','),
        ["JSON"] = Maladers.Json().Replace("{", "{\"name\": \"Dörfli\", ") + "\n",
        ["indented JSON"] = "\n" + Maladers.Json().Replace("[", "[\n\t").Replace(",", ", ") + " \n",
    };

    public static TheoryData<string, string> Files => SavedForms.With(Meshes.Keys);

    [Theory]
    [MemberData(nameof(Files))]
    public void A_mesh_has_the_same_geometry_however_it_is_saved(string mesh, string form)
    {
        using var scratch = new Scratch();
        Assert.Equal(Maladers.Load().Fingerprint, Mesh.Load(scratch.Write("Netz Dörfli.dat", SavedForms.Save(form, Meshes[mesh])), 2021).Fingerprint);
    }

    private static string Write(
        string[] names, Func<int, string, string, string, FormattableString> triangle, Func<string, Position, FormattableString> point) => string.Join(
        '\n',
        [
            "Gemeinde 3926, Maladers", "", "Dreiecksvermaschungsdefinition :",
            .. Maladers.Triangles.Select((corners, i) => Invariant(triangle(i, names[corners[0]], names[corners[1]], names[corners[2]]))),
            "-999", "$$PK Ausgang", .. names.Zip(Maladers.Sources, point).Select(Invariant),
            "-999", "$$PK Ziel", .. names.Zip(Maladers.Targets, point).Select(Invariant), "",
        ]);

    [GeneratedRegex(@"(?<=\d)(?=(\d{3})+\.)")]
    private static partial Regex Thousands();
}
