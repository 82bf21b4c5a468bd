using System.Runtime.InteropServices;
using CsCheck;
using Fineltra.Formats.FileGdb.Shapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;
using static Fineltra.Tests.Formats.FileGdb.GdbBuilder;

namespace Fineltra.Tests.Formats.FileGdb;

/// <summary>GDAL writes only arcs by an interior point, so the other curves are put in by hand. It reads them all.</summary>
public sealed class CurveTests
{
    private const double Determinant = (1.02 * 0.99) + (0.01 * 0.03);
    private const int Arc = 1, Bezier = 4, Elliptic = 5;

    [Theory]
    [NeedsJudge]
    [InlineData(0x00, 60, 180)]
    [InlineData(0x18, 60, 180)]
    [InlineData(0x00, 0, 0)]
    public void An_arc_by_its_centre_is_refitted_through_its_moved_middle(int flags, double endEast, double endNorth)
    {
        using GdbBuilder gdb = Ring(Corner + new Position(endEast, endNorth), Arc, [Corner.East, Corner.North + 100], flags);
        gdb.Move();

        (Position[] before, Position[] after) = (Ogr.Read(gdb.Input)[0].Features[0].Vertices, Ogr.Read(gdb.Output)[0].Features[0].Vertices);
        Assert.Equal(before.Length, after.Length);
        Assert.Equal(Radius(Skew(before[0]), Skew(before[1]), Skew(before[2])), Radius(after[0], after[1], after[2]), 1e-3);
        Assert.True((Skew(before[1]) - after[1]).Length < 10, "The arc has changed sides.");

        static double Radius(Position start, Position middle, Position end) => Fineltra.Geometry.Arc.Radius(start, middle, end);
    }

    [Fact]
    [NeedsJudge]
    public void A_Bezier_curve_has_its_control_points_moved_and_is_measured()
    {
        using GdbBuilder gdb = Ring(
            Corner + new Position(90, 0), Bezier, [Corner.East + 30, Corner.North + 40, Corner.East + 60, Corner.North + 40], flags: null);

        // It is a parabola, 30 high.
        AssertIsImage(gdb, area: 90 * 30 * 2 / 3);
    }

    [Theory]
    [NeedsJudge]
    [InlineData(0x1000, 0.25)]
    [InlineData(0x0800, 0.75)]
    [InlineData(0x2000, 1)]
    public void An_ellipse_becomes_its_affine_image_and_is_measured(int flags, double share)
    {
        // Semi-axes of 50 towards (-3, -4) and 25 towards (-4, 3), which is a quarter on, clockwise.
        Position centre = Corner + new Position(30, 40);
        using GdbBuilder gdb = Ring(
            share == 1 ? Corner : centre + new Position(-20, 15), Elliptic, [centre.East, centre.North, Math.Atan2(4, 3), 50, 0.5], flags);

        AssertIsImage(gdb, area: (share * Math.PI * 50 * 25) + (share == 1 ? 0 : Math.Sign(share - 0.5) * 625));
    }

    [Fact]
    [NeedsJudge]
    public void An_arc_that_flips_gets_the_other_direction_in_its_flags()
    {
        using GdbBuilder gdb = Ring(Corner + new Position(100, 0), Arc, [Corner.East + 50, Corner.North + 0.02], 0x90);
        gdb.Move(point => point.North > Corner.North + 0.01 ? point - new Position(0, 0.08) : point);

        Assert.Equal(0x98, Rows(gdb.Output, "ring")[0].Value("Shape", GdbFieldType.Geometry)[^4]);
    }

    [Fact]
    [NeedsJudge]
    public void An_arc_by_its_centre_that_becomes_straight_keeps_its_place()
    {
        using GdbBuilder gdb = Ring(Corner + new Position(100, 0), Arc, [Corner.East + 50, Corner.North - 5000], 0x10);
        gdb.Move(point => point with { North = Corner.North });

        OgrFeature moved = Ogr.Read(gdb.Output)[0].Features[0];
        Assert.Equal(200, moved.Maintained["shape_length"], 1e-6);
        Assert.Equal(Corner.East + 50, moved.Vertices[1].East, 1e-6);
    }

    [Theory]
    [NeedsJudge]
    [InlineData(Arc, 0x00)]
    [InlineData(Arc, 0x18)]
    [InlineData(Arc, 0x18, "--decimals", "3")]
    [InlineData(Arc, 0x80, "--densify")]
    [InlineData(Bezier, null, "--densify")]
    [InlineData(Elliptic, 0x1000)]
    public void Verify_passes_a_moved_curve_and_not_one_that_is_5_mm_off(byte type, int? flags, params string[] options)
    {
        using GdbBuilder gdb = Curved(0), other = Curved(0.005);
        string[] mesh = ["--mesh", gdb.Beside("mesh.dat", MeshBuilder.Wavy(new(2_761_700, 1_189_700, 2_762_600, 1_190_600)).Dat()), .. options];
        Tool.Run(["transform", .. mesh, gdb.Input, gdb.Output]).Succeeded();
        Tool.Run(["transform", .. mesh, other.Input, other.Output]).Succeeded();

        Verdict.Passes([.. mesh, gdb.Input, gdb.Output]);
        Verdict.Fails("verify.misplaced", [.. mesh, gdb.Input, other.Output]);

        // For the arc by its centre, the centre goes along the perpendicular of the chord.
        GdbBuilder Curved(double off) => Ring(Corner + new Position(60, 180), type, type switch
        {
            Arc => [Corner.East - (3 * off), Corner.North + 100 + off],
            Bezier => [Corner.East + off, Corner.North + 100, Corner.East + 10, Corner.North + 150],
            _ => [Corner.East - (3 * off), Corner.North + 100 + off, 0, 100 + off, 1],
        }, flags);
    }

    [Fact]
    public void The_box_of_any_Bezier_curve_is_that_of_its_points() =>
        Gen.Select(Gen.Double[-100, 100], Gen.Double[-100, 100], (east, north) => new Position(east, north)).Array[4].Check(100, points =>
        {
            Extent measured = SmoothCurve.Bezier(points[0], points[1], points[2], points[3]).Measure(points[0]).Extent.With(points[3]);
            Extent sampled = Extent.Of([.. Enumerable.Range(0, 2001).Select(i => i / 2000.0).Select(t =>
                (points[0] * Math.Pow(1 - t, 3)) + (points[1] * (3 * t * (1 - t) * (1 - t))) + (points[2] * (3 * t * t * (1 - t))) + (points[3] * (t * t * t)))]
                    );
            Points.AssertNear(
                [new(sampled.West, sampled.South), new(sampled.East, sampled.North)],
                [new(measured.West, measured.South), new(measured.East, measured.North)],
                1e-3);
        });

    [Theory]
    [NeedsJudge]
    [InlineData(0xA0, true)]
    [InlineData(0x81, true)]
    [InlineData(0xC0, true)]
    [InlineData(0xC0, false)]
    public void The_interior_point_of_a_degenerate_arc_follows_its_ends_and_angles_do_not(int flags, bool isPoint)
    {
        Position stored = isPoint ? Corner + new Position(50, 0) : new(0.5, 3);
        using GdbBuilder gdb = Ring(Corner + new Position(100, 0), Arc, [stored.East, stored.North], flags);
        gdb.Move(TestWalk.Shift);

        Position found = MemoryMarshal.Read<Position>(Rows(gdb.Output, "ring")[0].Value("Shape", GdbFieldType.Geometry)[^20..]);
        Points.AssertNear([isPoint ? TestWalk.Shift(stored) : stored], [found], 1e-6);
    }

    /// <summary>GDAL gives these curves as short chords, whose ends must lie on the image of the curve before.</summary>
    private static void AssertIsImage(GdbBuilder gdb, double area)
    {
        gdb.Move();
        Position[] expected = [.. Ogr.Read(gdb.Input)[0].Features[0].Vertices.Select(Skew)];
        OgrLayer layer = Ogr.Read(gdb.Output)[0];
        OgrFeature moved = layer.Features[0];

        Assert.All(moved.Vertices, vertex => Assert.InRange(expected.Zip(expected[1..], (from, to) => Distance(vertex, from, to)).Min(), 0, 0.04));
        Assert.Equal(area * Determinant, moved.Maintained["shape_area"], 0.01);
        Assert.InRange(moved.Maintained["shape_length"] - moved.Vertices.Zip(moved.Vertices[1..], (from, to) => (to - from).Length).Sum(), 0, 0.06);
        Assert.InRange(layer.Extent!.Value.Width - moved.Envelope!.Value.Width, -1e-4, 0.08);
        Assert.InRange(layer.Extent!.Value.Height - moved.Envelope!.Value.Height, -1e-4, 0.08);
        Assert.True(moved.IsFound);

        static double Distance(Position point, Position from, Position to) =>
            from == to ? (point - from).Length
                : (point - from - ((to - from) * Math.Clamp((point - from).Dot(to - from) / (to - from).Dot(to - from), 0, 1))).Length;
    }

    /// <summary>A polygon of one curve from the corner to an end, and the chord back. Its measures are marked as absent.</summary>
    private static GdbBuilder Ring(Position end, byte type, double[] values, int? flags)
    {
        var gdb = new GdbBuilder(new MadeLayer("ring", "POLYGON M((@0 0 0,@0 300 0,@300 0 0,@0 0 0))"));
        Position[] ring = end == Corner ? [Corner, Corner] : [Corner, end, Corner];
        long[] steps = [.. ring.SelectMany(point => new[] { point.East + 27_386_400, point.North + 32_067_900 })
            .Select(value => (long)Math.Round(value * 10_000))];
        byte[] vertices = new byte[60];
        gdb.SetGeometry("ring",
        [
            0xB3, 0x80, 0x80, 0x80, 0x06, (byte)(steps.Length / 2), 1, 1, 0, 0, 0, 0, .. vertices[..Varint.WriteDifferences(vertices, steps)], 0x42,
            0, type, .. MemoryMarshal.AsBytes(values.AsSpan()), .. flags is { } bits ? BitConverter.GetBytes(bits) : [],
        ]);
        return gdb;
    }
}
