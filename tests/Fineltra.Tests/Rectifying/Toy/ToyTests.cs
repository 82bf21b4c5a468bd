using System.IO.Compression;
using Fineltra.Formats;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Verifying;
using Fineltra.Rectifying;
using Fineltra.Texts;

namespace Fineltra.Tests.Rectifying.Toy;

/// <summary>A new format and a new stage, each in one file and known to the product only by its registration here.</summary>
public sealed class ToyTests : IDisposable
{
    private const string Trees = "TOY\nash 600010.000 200010.000 7\noak 600020.000 200020.000 12.5\n";
    private const string Moved = "TOY\nash 600011.000 200012.000 7\noak 600021.000 200022.000 12.5\n";
    private const string Amended = "TOY\nash 600011.000 200012.000 7\noak 600021.100 200022.000 25.0\n";

    private static readonly FormatRegistry Formats = new([new ToyFormat(), .. FormatRegistry.Standard.All]);
    private static readonly Rectifier Plain = new(Formats, StageRegistry.Standard);
    private static readonly Rectifier Amending = new(Formats, [_ => [new ToyStage()], .. StageRegistry.Standard]);

    private readonly Scratch _files = new();

    public ToyTests()
    {
        _files.Write("mesh.dat", MeshBuilder.Grid(new(600_000, 200_000, 601_000, 201_000), 1, point => point + new Position(1, 2)).Dat());
        _files.Write("in.toy", Trees);
    }

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_registered_format_is_moved_verified_read_and_guarded()
    {
        Plain.Transform(Request("in.toy", "out.toy"), null, CancellationToken.None);
        Assert.Equal(Moved, _files.Read("out.toy"));
        Assert.Equal((true, 2), (Verify().Passed, Verify().Counts.Coordinates));

        List<string?> names = [];
        Plain.Read(new(_files["out.toy"], TestWalk.Options), (reader, _) => names.AddRange(reader.Features().Select(tree => tree.Place.Object)), null, default);
        Assert.Equal(["ash", "oak"], names);

        FineltraException twice = Assert.Throws<FineltraException>(() => Plain.Transform(Request("out.toy", "again.toy"), null, CancellationToken.None));
        Assert.Equal("twice.receipt", twice.Diagnostics[0].Code);
    }

    [Fact]
    public void A_registered_stage_amends_a_coordinate_and_a_value_and_the_protocol_has_what_was_written()
    {
        TransformRequest request = Request("in.toy", "out.toy") with { Documents = new(_files["r.html"], _files["p.csv"], Language.English, false) };

        TransformResult result = Amending.Transform(request, null, CancellationToken.None);

        Assert.Equal(Amended, _files.Read("out.toy"));
        Assert.Equal(1, result.Outcome<ToyOutcome>().Oaks);
        Assert.Contains("600020.000;200020.000;600021.100;200022.000", _files.Read("p.csv"));
        Assert.Equal((1, 1), (Verify().Counts.WrongCoordinates, Verify().Counts.OtherDifferences));
    }

    [Fact]
    public void A_planned_position_holds_in_all_files_of_a_delivery_and_a_value_only_in_its_own()
    {
        _files.Write("in/marks.csv", "A;600020.000;200020.000\n");
        _files.Write("in/other.toy", Trees.Replace("oak", "elm"));
        _files.Write("packed/trees.toy", Trees);
        ZipFile.CreateFromDirectory(_files["packed"], _files["in/packed.zip"]);

        Amending.Transform(Request("in", "out"), null, CancellationToken.None);

        ZipFile.ExtractToDirectory(_files["out/packed.zip"], _files["unpacked"]);
        Assert.Equal(Amended, _files.Read("unpacked/trees.toy"));
        Assert.Equal("A;600021.100;200022.000\n", _files.Read("out/marks.csv"));
        Assert.EndsWith("elm 600021.100 200022.000 12.5\n", _files.Read("out/other.toy"));
    }

    private TransformRequest Request(string input, string output) => new(new([_files["mesh.dat"]]), new FileStore(_files[input], _files[output]));

    private VerifyResult Verify() => Plain.Verify(new(new([_files["mesh.dat"]]), new FileStore(_files["in.toy"], _files["out.toy"])), null, default);
}
