using System.Globalization;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Tiff.Codecs;
using Fineltra.Geometry;

namespace Fineltra.Formats.Tiff;

/// <summary>Paints a window as if each position in the source were off by so many pixels.</summary>
internal delegate void NudgedPainter(Window window, Span<byte> pixels, Position nudge);

internal sealed record WrongPixel(Position Pixel, int Band, string Found, string Expected);

/// <summary>
/// Holds an image's pixels against their true values. A value is right if positions that are a ten-thousandth of a pixel off would
/// give it: that covers every tie, between two pixels or between two values. JPEG is held against the true values as JPEG too.
/// </summary>
internal sealed class PixelComparison(Image image, Picture found, Resampling method)
{
    private const int MostNamed = 10, JpegTolerance = 8;
    private const double Doubt = 1e-4;

    private static readonly Position[] Nudges = [new(Doubt, Doubt), new(-Doubt, Doubt), new(Doubt, -Doubt), new(-Doubt, -Doubt)];

    public long Wrong { get; private set; }

    public List<WrongPixel> First { get; } = [];

    public void Run(Walk walk, Func<NudgedPainter> newPainter, Action<Window>? done = null)
    {
        // JPEG must be compared in its own blocks. One strip of it may be too large for that, and is none of our results.
        PixelLayout layout = image.Layout.Resized(image.Layout.Width, image.Layout.Height);
        PieceRunner.Run(walk, layout.Pieces(), () => new ComparisonRunner(this, layout, found, method, image.IsMask, newPainter(), done));
    }

    private sealed class ComparisonRunner(
        PixelComparison total, PixelLayout layout, Picture picture, Resampling method, bool isMask, NudgedPainter paint, Action<Window>? done)
        : PieceRunner
    {
        private readonly byte[][] _allowed = [[], [], [], [], []];
        private readonly List<WrongPixel> _first = [];
        private readonly bool _isLossy = layout.Compression == Compression.Jpeg;
        private byte[] _found = [];
        private long _wrong;

        public override void Work()
        {
            int length = (int)Piece.Area * layout.PixelBytes, count = 1;
            Span<byte> found = Buffers.Fitted(ref _found, length), expected = Buffers.Fitted(ref _allowed[0], length);
            picture.Pixels.Read(Piece, found);
            paint(Piece, expected, default);
            _first.Clear();
            _wrong = 0;
            if (_isLossy && !found.SequenceEqual(expected))
            {
                expected.CopyTo(Buffers.Fitted(ref _allowed[count], length));
                Compress(_allowed[count++].AsSpan(0, length));
            }

            ReadOnlySpan<byte> likeliest = _allowed[count - 1].AsSpan(0, length);
            for (int at = found.CommonPrefixLength(likeliest); at < length; at += found[at..].CommonPrefixLength(likeliest[at..]))
            {
                int pixel = at / layout.PixelBytes, band = FirstWrongBand(pixel, count);
                for (; band >= 0 && !_isLossy && count <= Nudges.Length; band = FirstWrongBand(pixel, ++count))
                {
                    paint(Piece, Buffers.Fitted(ref _allowed[count], length), Nudges[count - 1]);
                }

                if (band >= 0 && _wrong++ < MostNamed)
                {
                    int sample = (pixel * layout.Bands) + band;
                    Position centre = new(Piece.Left + (pixel % Piece.Width) + 0.5, Piece.Top + (pixel / Piece.Width) + 0.5);
                    _first.Add(new(centre, band, Spelled(_found, sample), Spelled(_allowed[0], sample)));
                }

                at = (pixel + 1) * layout.PixelBytes;
            }
        }

        public override void Write()
        {
            total.Wrong += _wrong;
            total.First.AddRange(_first.Take(MostNamed - total.First.Count));
            done?.Invoke(Piece);
        }

        private string Spelled(byte[] pixels, int sample) =>
            picture.Samples.ValueOf(pixels, sample).ToString(layout is { SampleFormat: 3, Bits: < 64 } ? "G9" : "R", CultureInfo.InvariantCulture);

        private double ValueOf(byte[] pixels, int sample) => isMask ? Math.Min(1, (int)pixels[sample]) : picture.Samples.ValueOf(pixels, sample);

        private int FirstWrongBand(int pixel, int count)
        {
            for (int band = 0; band < layout.Bands; band++)
            {
                int sample = (pixel * layout.Bands) + band;
                double value = ValueOf(_found, sample), least = double.PositiveInfinity, most = double.NegativeInfinity;
                bool isRight = false;
                for (int i = _isLossy ? count - 1 : 0; i < count; i++)
                {
                    double allowed = ValueOf(_allowed[i], sample);
                    isRight |= value.Equals(allowed);
                    (least, most) = (Math.Min(least, allowed), Math.Max(most, allowed));
                }

                double slack = _isLossy ? JpegTolerance : Math.Abs(value) * picture.Samples.Precision;
                if (!isRight && !((_isLossy || method == Resampling.Bilinear) && double.IsFinite(value) && value >= least - slack && value <= most + slack))
                {
                    return band;
                }
            }

            return -1;
        }

        /// <summary>Gives the pixels the losses that storing them would.</summary>
        private void Compress(Span<byte> pixels)
        {
            var codec = new BlockCodec(layout);
            foreach (PixelBlock block in layout.BlocksIn(Piece))
            {
                using var stored = new MemoryStream();
                codec.Encode(block, Piece, pixels, stored);
                stored.Position = 0;
                using Stream rows = codec.Open(block, stored);
                codec.Decode(block, rows, Piece, pixels);
            }
        }
    }
}
