using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>An open TIFF with its sidecars: its images, and where they lie.</summary>
internal sealed class Raster : IDisposable
{
    private const int Palette = 3;

    /// <summary>The thinnest pixel in metres, and how many times as long it may be. A grid near the origin may be in degrees, which the guards name.</summary>
    private const double ThinnestPixel = 1e-4, MostElongation = 1000, BeyondDegrees = 1000;
    private static readonly Catalog Messages = new(typeof(Raster));

    private readonly List<PixelStore> _stores = [];
    private Picture? _picture;

    public Raster(InputFile file)
    {
        (File, Sidecars) = (file, Sidecar.Of(file));
        WorldFiles = [.. FilesOf(SidecarRole.WorldFile).Select(world => new WorldFile(world))];
        Auxiliary = FilesOf(SidecarRole.Auxiliary).Select(auxiliary => new AuxiliaryFile(auxiliary)).FirstOrDefault();
        try
        {
            Add(file, SidecarRole.None);
            Grids = ReadGrids();
            Sidecars.FindAll(each => each.Role is SidecarRole.Overviews or SidecarRole.Mask or SidecarRole.MaskOverviews)
                .ForEach(each => Add(each.File, each.Role));
            Mask = Images.Find(image => image.IsMask && !image.IsOverview);
            if (Main.IsMask || Main.IsOverview || Images.Exists(image => !image.IsOverview && image != Main && image != Mask))
            {
                throw Messages.Refusal("tiff.pages", file.At(), Images.Count(image => !image.IsOverview));
            }
        }
        catch (FineltraException)
        {
            Dispose();
            throw;
        }
    }

    public InputFile File { get; }

    public List<Sidecar> Sidecars { get; }

    public List<WorldFile> WorldFiles { get; }

    public AuxiliaryFile? Auxiliary { get; }

    public List<TiffFile> Files { get; } = [];

    /// <summary>Those of all its files, each file's in their order.</summary>
    public List<Image> Images { get; } = [];

    public Image Main => Images[0];

    public Image? Mask { get; }

    /// <summary>Each georeference that it has, in the order in which GDAL prefers them. They agree within a tenth of a pixel.</summary>
    public List<(AffineMap Grid, InputFile File)> Grids { get; }

    /// <summary>Takes a column and a row, counted from the first pixel's corner, to east and north.</summary>
    public AffineMap Grid => Grids[0].Grid;

    /// <summary>For each band, as it is spelled.</summary>
    public string?[] NoData => field ??= NoDataColour ?? NoDataOfBands(Main.Tags[ImageTag.NoData] is null ? null : Main.Tags.Text(ImageTag.NoData));

    public bool HasPalette => Main.Tags.Whole(ImageTag.Photometric) == Palette || Main.Tags[ImageTag.ColorMap] is not null || Says("<ColorTable");

    /// <summary>What keeps it from being resampled, if anything.</summary>
    public Phrase? Obstacle => Main.Layout.Obstacle ?? Mask?.Layout.Obstacle
        ?? (Mask is { Layout: var mask } && (mask.PixelBytes > 1 || mask.Whole != Main.Layout.Whole) ? Messages.Phrase("tiff.mask")
        : Images.Exists(image => image.Tags[ImageTag.SubDirectories] is not null) ? Messages.Phrase("tiff.sub-images")
        : null);

    /// <summary>One value for each band, which GDAL prefers to the bands' own.</summary>
    private string[]? NoDataColour =>
        (Auxiliary?.Text + Main.Tags.Text(ImageTag.GdalMetadata)).Split("\"NODATA_VALUES\">", 2) is [_, var rest]
        && rest.Split('<', 2)[0].Split(' ', StringSplitOptions.RemoveEmptyEntries) is var values && values.Length == Main.Layout.Bands
            ? values
            : null;

    /// <summary>Whether anything tries to tell where the file lies.</summary>
    public static bool IsPlaced(InputFile file)
    {
        try
        {
            using var raster = new Raster(file);
            return true;
        }
        catch (FineltraException refusal)
        {
            return refusal.Diagnostics[0].Code != "tiff.no-georeference";
        }
    }

    public IEnumerable<InputFile> FilesOf(SidecarRole role) => Sidecars.Where(each => each.Role == role).Select(each => each.File);

    /// <summary>Whether GDAL's metadata hold this text, in the TIFF or beside it.</summary>
    public bool Says(string text) => (Main.Tags.Text(ImageTag.GdalMetadata) + Auxiliary?.Text).Contains(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>The mean of two indexes of a palette is no colour, whatever is asked for.</summary>
    public Resampling MethodFor(FormatOptions options) => HasPalette ? Resampling.Nearest : options.Resampling
        ?? (Main.Layout.Bits < 8 || FilesOf(SidecarRole.Classes).Any() || Says(">thematic<") || Says("<CategoryNames") || Says("tableType=\"thematic\"")
            ? Resampling.Nearest
            : Resampling.Bilinear);

    public void Declare(Walk walk, FormatOptions options)
    {
        walk.Declare(GeoTags.KeysOf(Main.Tags, File.At())?.Crs ?? DeclaredCrs.Undefined, File.At(), options);
        Auxiliary?.Systems.ToList().ForEach(crs => walk.Declare(crs, Auxiliary.File.At(), options));
        FilesOf(SidecarRole.Crs).ToList().ForEach(file => CrsFile.Declare(file, walk, options));
    }

    /// <summary>The main image, which is decoded once. Half of its file's bytes are counted as read by then.</summary>
    public Picture Decoded(Walk walk) => _picture ??= Obstacle is { } obstacle
        ? throw Messages.Refusal("tiff.cannot-resample", File.At(), obstacle)
        : Decoded(walk, Main, piece => Advance(walk, piece, Main.Layout)) with { Mask = Mask is null ? null : Decoded(walk, Mask).Pixels };

    public Picture Decoded(Walk walk, Image image, Action<Window>? done = null)
    {
        var picture = new Picture(NewStore(image.Layout), SamplesOf(image));
        image.Decode(walk, picture.Pixels, picture.Samples.Empty, done);
        return picture;
    }

    public Samples SamplesOf(Image image) => Samples.Of(image.Layout, image.IsMask ? [] : NoData);

    /// <summary>A piece of one of the two passes over the main image is done.</summary>
    public void Advance(Walk walk, Window piece, PixelLayout layout) => walk.Advance((long)(0.5 * Main.File.Length * piece.Area / layout.Whole.Area));

    /// <summary>It lasts as long as the raster is open.</summary>
    public PixelStore NewStore(PixelLayout layout)
    {
        _stores.Add(new(layout));
        return _stores[^1];
    }

    public void Dispose()
    {
        Files.ForEach(file => file.Dispose());
        _stores.ForEach(store => store.Dispose());
    }

    /// <summary>The last bits of a coordinate would misplace a speck, and the least turn would spread a needle over thousands of columns.</summary>
    private static bool HasPossiblePixels(AffineMap grid)
    {
        double length = Math.Max(grid.PerEast.Length, grid.PerNorth.Length), thickness = Math.Abs(grid.Determinant) / length;
        return length < MostElongation * thickness && (thickness >= ThinnestPixel || grid.Shift.Length < BeyondDegrees);
    }

    private string?[] NoDataOfBands(string? common) =>
        Array.ConvertAll(Auxiliary?.NoDataOf(Main.Layout.Bands) ?? new string?[Main.Layout.Bands], own => own ?? common);

    private void Add(InputFile file, SidecarRole role)
    {
        var tiff = new TiffFile(file);
        Files.Add(tiff);
        Images.AddRange(tiff.Directories.Select(tags =>
            new Image(tiff, tags, role is SidecarRole.Overviews or SidecarRole.MaskOverviews, role is SidecarRole.Mask or SidecarRole.MaskOverviews)));
    }

    private List<(AffineMap Grid, InputFile File)> ReadGrids()
    {
        if (GeoTags.HasControlPoints(Main.Tags) || Auxiliary?.HasControlPoints == true)
        {
            throw Messages.Refusal("tiff.control-points", (GeoTags.HasControlPoints(Main.Tags) ? File : Auxiliary!.File).At());
        }

        List<(AffineMap Grid, InputFile File)> grids = Auxiliary?.Grid is { } preferred ? [(preferred, Auxiliary.File)] : [];
        grids.AddRange([.. GeoTags.GridsOf(Main.File, Main.Tags).Select(grid => (grid, File)), .. WorldFiles.Select(world => (world.Grid, world.File))]);
        foreach ((AffineMap grid, InputFile file) in grids)
        {
            Position[] corners = Placement.CornersOf(Main.Layout, inset: 0);
            AffineMap toPixels = grid.Inverted();

            // A grid that is too fine for a double does not lead back to its pixels.
            if (!HasPossiblePixels(grid)
                || !corners.All(corner => (toPixels.Apply(grid.Apply(corner)) - corner).Length < 1e-4 && grid.Apply(corner).Length < 1e12))
            {
                throw Messages.Refusal("tiff.bad-georeference", file.At());
            }

            if (corners.Any(corner => (toPixels.Apply(grids[0].Grid.Apply(corner)) - corner).Length > Placement.Tolerance))
            {
                throw Messages.Refusal("tiff.two-georeferences", file.At(), grid.Shift, Path.GetFileName(grids[0].File.Name), grids[0].Grid.Shift);
            }
        }

        return grids.Count > 0 ? grids : throw Messages.Refusal("tiff.no-georeference", File.At());
    }
}
