using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Fineltra.Formats.Tiff;

/// <summary>Some pixels of an image, with those of its mask if it has one.</summary>
internal readonly ref struct Patch(Window window, ReadOnlySpan<byte> pixels, ReadOnlySpan<byte> mask)
{
    public Window Window { get; } = window;

    public ReadOnlySpan<byte> Pixels { get; } = pixels;

    public ReadOnlySpan<byte> Mask { get; } = mask;
}

/// <summary>The arithmetic of an image's type of sample, and which samples hold data.</summary>
internal abstract class Samples
{
    /// <summary>A pixel that nothing lands on: no data, or else 0, which is transparent in an alpha band.</summary>
    public abstract byte[] Empty { get; }

    /// <summary>Whether a reader can tell <see cref="Empty"/> from data.</summary>
    public abstract bool MarksEmpty { get; }

    /// <summary>By how much of its value a stored sample may be rounded. 0 for whole numbers.</summary>
    public abstract double Precision { get; }

    public static Samples Of(PixelLayout layout, IReadOnlyList<string?> noData) => (layout.SampleFormat, layout.SampleBytes) switch
    {
        (3, 2) => new TypedSamples<Half>(layout, noData),
        (3, 4) => new TypedSamples<float>(layout, noData),
        (3, _) => new TypedSamples<double>(layout, noData),
        (2, 1) => new TypedSamples<sbyte>(layout, noData),
        (2, 2) => new TypedSamples<short>(layout, noData),
        (2, 4) => new TypedSamples<int>(layout, noData),
        (2, _) => new TypedSamples<long>(layout, noData),
        (_, 1) => new TypedSamples<byte>(layout, noData),
        (_, 2) => new TypedSamples<ushort>(layout, noData),
        (_, 4) => new TypedSamples<uint>(layout, noData),
        _ => new TypedSamples<ulong>(layout, noData),
    };

    /// <summary>As GDAL spells a no-data value; null if the text is none.</summary>
    public static double? Parse(string? text) => text?.Trim().ToUpperInvariant() switch
    {
        "INF" => double.PositiveInfinity,
        "-INF" => double.NegativeInfinity,
        var number => double.TryParse(number?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null,
    };

    public abstract double ValueOf(ReadOnlySpan<byte> pixels, int sample);

    public abstract bool HasData(in Patch patch, int pixel);

    /// <summary>Paints one pixel for each position, which is in pixels from the image's corner, or NaN for an empty one.</summary>
    public abstract void Nearest(in Patch source, ReadOnlySpan<double> columns, ReadOnlySpan<double> rows, Span<byte> pixels);

    /// <summary>The same from the four nearest pixels. Where the nearest holds no data the result holds none, and no other such pixel counts.</summary>
    public abstract void Bilinear(in Patch source, ReadOnlySpan<double> columns, ReadOnlySpan<double> rows, Span<byte> pixels);

    /// <summary>Paints one pixel for each run of the patch's columns: its mean, or its middle pixel. A run ends where the next starts.</summary>
    public abstract void Reduce(in Patch source, ReadOnlySpan<int> starts, bool averages, Span<byte> pixels);
}

internal sealed class TypedSamples<T> : Samples
    where T : unmanaged, INumber<T>
{
    /// <summary>The ends of a float's range mean no data to ArcGIS, whose tag often gives them with too few digits.</summary>
    private const double Largest = 3.4e38;

    private readonly int _bands, _alpha;
    private readonly T[] _empty;

    /// <summary>NaN for a band that has none.</summary>
    private readonly double[] _noData;

    public TypedSamples(PixelLayout layout, IReadOnlyList<string?> noData)
    {
        long[] extra = layout.Tags.Wholes(ImageTag.ExtraSamples);
        (_bands, _empty, _noData) = (layout.Bands, new T[layout.Bands], new double[layout.Bands]);
        _alpha = Array.FindIndex(extra, kind => kind is 1 or 2) is >= 0 and int index && extra.Length < _bands ? _bands - extra.Length + index : -1;
        for (int band = 0; band < _bands; band++)
        {
            double? stated = band == _alpha ? null : Parse(noData.ElementAtOrDefault(band));
            T value = !IsFloat && T.TryParse(noData.ElementAtOrDefault(band), CultureInfo.InvariantCulture, out T exact)
                ? exact
                : T.CreateSaturating(stated ?? 0);
            bool fits = stated is not null && (IsFloat || (ToDouble(value) == stated && stated < Math.Pow(2, layout.Bits)));
            (_empty[band], _noData[band]) = fits ? (value, ToDouble(value)) : (T.Zero, double.NaN);
            MarksEmpty |= fits || band == _alpha;
        }

        Empty = MemoryMarshal.AsBytes(_empty.AsSpan()).ToArray();
    }

    public override byte[] Empty { get; }

    public override bool MarksEmpty { get; }

    public override double Precision => !IsFloat ? 0 : Unsafe.SizeOf<T>() switch { 2 => 1e-3, 4 => 1.2e-7, _ => 1e-15 };

    private static bool IsFloat
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(float) || typeof(T) == typeof(double) || typeof(T) == typeof(Half);
    }

    public override double ValueOf(ReadOnlySpan<byte> pixels, int sample) => ToDouble(MemoryMarshal.Cast<byte, T>(pixels)[sample]);

    public override bool HasData(in Patch patch, int pixel)
    {
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(patch.Pixels);
        bool any = false;
        for (int band = 0; band < _bands; band++)
        {
            any |= band != _alpha && IsData(ToDouble(values[(pixel * _bands) + band]), _noData[band]);
        }

        return any && Shows(values, patch.Mask, pixel);
    }

    public override void Nearest(in Patch source, ReadOnlySpan<double> columns, ReadOnlySpan<double> rows, Span<byte> pixels)
    {
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(source.Pixels);
        Span<T> target = MemoryMarshal.Cast<byte, T>(pixels);
        (int left, int top, int width, _) = source.Window;
        for (int i = 0, bands = _bands; i < columns.Length; i++)
        {
            ReadOnlySpan<T> pixel = double.IsNaN(columns[i]) ? _empty : values[((((Whole(rows[i]) - top) * width) + Whole(columns[i]) - left) * bands)..];
            for (int band = 0; band < bands; band++)
            {
                target[(i * bands) + band] = pixel[band];
            }
        }
    }

    public override void Bilinear(in Patch source, ReadOnlySpan<double> columns, ReadOnlySpan<double> rows, Span<byte> pixels)
    {
        Nearest(source, columns, rows, pixels);
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(source.Pixels);
        ReadOnlySpan<byte> mask = source.Mask;
        Span<T> target = MemoryMarshal.Cast<byte, T>(pixels);
        (int left, int top, int width, int height) = source.Window;
        (int bands, double[] noData, bool hides) = (_bands, _noData, _alpha >= 0 || !mask.IsEmpty);
        for (int i = 0; i < columns.Length; i++)
        {
            double x = columns[i] - left - 0.5, y = rows[i] - top - 0.5, right = x - Math.Floor(x), down = y - Math.Floor(y);
            if (!(right + down > 0) || (hides && !Shows(values, mask, (Whole(y + 0.5) * width) + Whole(x + 0.5))))
            {
                continue;
            }

            int column = Whole(x + 1), row = Whole(y + 1), first = Math.Max(column - 1, 0), second = Math.Min(column, width - 1);
            int upper = Math.Max(row - 1, 0) * width, lower = Math.Min(row, height - 1) * width;
            int a = upper + first, b = upper + second, c = lower + first, d = lower + second;
            double weightA = (1 - right) * (1 - down), weightB = right * (1 - down), weightC = (1 - right) * down, weightD = right * down, all = 1;
            if (hides)
            {
                (weightA, weightB) = (Shows(values, mask, a) ? weightA : 0, Shows(values, mask, b) ? weightB : 0);
                (weightC, weightD) = (Shows(values, mask, c) ? weightC : 0, Shows(values, mask, d) ? weightD : 0);
                all = weightA + weightB + weightC + weightD;
            }

            for (int band = 0; band < bands; band++)
            {
                double none = noData[band], sum = 0, weights = all;
                Add(ToDouble(values[(a * bands) + band]), weightA, none, ref sum, ref weights);
                Add(ToDouble(values[(b * bands) + band]), weightB, none, ref sum, ref weights);
                Add(ToDouble(values[(c * bands) + band]), weightC, none, ref sum, ref weights);
                Add(ToDouble(values[(d * bands) + band]), weightD, none, ref sum, ref weights);
                ref T result = ref target[(i * bands) + band];
                if (weights == 1 || IsData(ToDouble(result), none))
                {
                    Store(weights == 1 ? sum : sum / weights, none, ref result);
                }
            }
        }
    }

    public override void Reduce(in Patch source, ReadOnlySpan<int> starts, bool averages, Span<byte> pixels)
    {
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(source.Pixels);
        Span<T> target = MemoryMarshal.Cast<byte, T>(pixels);
        (int left, _, int width, int height) = source.Window;
        for (int i = 0, bands = _bands; i < starts.Length - 1; i++)
        {
            for (int band = 0, from = starts[i] - left, to = starts[i + 1] - left; band < bands; band++)
            {
                ref T result = ref target[(i * bands) + band];
                result = values[((((height - 1) / 2 * width) + ((from + to - 1) / 2)) * bands) + band];
                double sum = 0, weights = 0;
                for (int row = 0; averages && row < height; row++)
                {
                    for (int pixel = (row * width) + from; pixel < (row * width) + to; pixel++)
                    {
                        double weight = band == _alpha || Shows(values, [], pixel) ? 1 : 0;
                        weights += weight;
                        Add(ToDouble(values[(pixel * bands) + band]), weight, _noData[band], ref sum, ref weights);
                    }
                }

                if (weights > 0)
                {
                    Store(sum / weights, _noData[band], ref result);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Whole(double value) => double.ConvertToIntegerNative<int>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToDouble(T value) => double.CreateTruncating(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsData(double value, double none) => value != none && (!IsFloat || Math.Abs(value) < Largest);

    /// <summary>A sample without data gives its weight back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double value, double weight, double none, ref double sum, ref double weights)
    {
        if (IsData(value, none))
        {
            sum += value * weight;
        }
        else
        {
            weights -= weight;
        }
    }

    /// <summary>A mean that happens to be the no-data value would make a hole, so then the result stays as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double mean, double none, ref T result)
    {
        T value = IsFloat ? T.CreateTruncating(mean)
            : Unsafe.SizeOf<T>() < sizeof(int) ? T.CreateTruncating(Whole(Math.Floor(mean + 0.5)))
            : T.CreateSaturating(Math.Floor(mean + 0.5));
        if (ToDouble(value) != none)
        {
            result = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Shows(ReadOnlySpan<T> values, ReadOnlySpan<byte> mask, int pixel) =>
        (mask.IsEmpty || mask[pixel] != 0) && (_alpha < 0 || values[(pixel * _bands) + _alpha] != T.Zero);
}
