using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Texts;

namespace Fineltra.MeshFiles;

/// <summary>
/// Our own compiled mesh, little endian: 8 bytes of signature, the version in 4, a run of arrays that each follow their length in 4,
/// and the SHA-256 of all before it. Every version keeps the first two. Version 1 has the arrays in the order of <see cref="Write"/>.
/// </summary>
internal static class FtmFile
{
    private const int Version = 1;
    private const int RowFields = 5;
    private static readonly Catalog Messages = new(typeof(FtmFile));

    /// <summary>With line ends in it, which a transfer as text would change.</summary>
    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'F', (byte)'T', (byte)'M', 13, 10, 26, 10];

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Signature[..4]);

    /// <summary>All years and names, and the newest state ready for use.</summary>
    public static byte[] Write(MeshCheck newest)
    {
        MeshFile file = newest.State.File;
        CheckedState state = newest.State.ToCompile;
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Signature);
        writer.Write(Version);
        Put<int>([file.IsAngular switch { null => -1, false => 0, true => 1 }]);
        PutTexts(file.Titles);
        PutTexts(file.Names);
        PutTexts(Array.ConvertAll(file.Triangles, row => row.Number));
        Put<int>([.. file.Triangles.SelectMany(row => (int[])[row.A, row.B, row.C, row.Defined, row.Eliminated])]);
        foreach (PointRow[] points in (PointRow[][])[file.Sources, file.Targets])
        {
            Put(Array.ConvertAll(points, point => point.Name));
            Put(Array.ConvertAll(points, point => point.Year));
            Put(Array.ConvertAll(points, point => point.Position));
        }

        Array.ForEach([state.SourceRows, state.TargetRows, state.VertexNames, state.TriangleRows, state.Corners, state.Twins], Put);
        writer.Write(SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();

        void Put<T>(T[] values)
            where T : struct
        {
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        void PutTexts(string[] texts)
        {
            Put(Array.ConvertAll(texts, Encoding.UTF8.GetByteCount));
            Put(Encoding.UTF8.GetBytes(string.Concat(texts)));
        }
    }

    public static MeshFile Read(InputFile file, ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith(Signature) && BinaryPrimitives.TryReadInt32LittleEndian(bytes[Signature.Length..], out int version) && version > Version)
        {
            throw Messages.Refusal("mesh.ftm-newer", file.At(), version, Version);
        }

        int end = bytes.Length - SHA256.HashSizeInBytes;
        if (end < Signature.Length + sizeof(int) || !bytes[end..].SequenceEqual(SHA256.HashData(bytes[..end])))
        {
            throw Messages.Refusal("mesh.ftm-changed", file.At());
        }

        var arrays = new ArrayReader(file, bytes[Signature.Length..end]);
        arrays.Require(arrays.TakeNumber() == Version);
        bool? angular = arrays.Take<int>() is [>= 0 and var flag] ? flag > 0 : null;
        string[] titles = arrays.TakeTexts(), names = arrays.TakeTexts();
        var mesh = new MeshFile(
            file.Name, titles, names, TakeTriangles(ref arrays, names.Length), TakePoints(ref arrays, names.Length), TakePoints(ref arrays, names.Length))
        {
            Format = MeshFormat.Ftm,
            IsAngular = angular,
            Checked = new(arrays.TakeIndices(), arrays.TakeIndices(), arrays.TakeIndices(), arrays.TakeIndices(), arrays.TakeIndices(), arrays.TakeIndices()),
        };
        arrays.Require(titles.Length <= 3 && mesh.Checked.Fits(mesh));
        return mesh;
    }

    private static TriangleRow[] TakeTriangles(ref ArrayReader arrays, int names)
    {
        string[] numbers = arrays.TakeTexts();
        ReadOnlySpan<int> fields = arrays.Take<int>();
        arrays.Require(fields.Length == (long)RowFields * numbers.Length);
        var rows = new TriangleRow[numbers.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            ReadOnlySpan<int> row = fields.Slice(RowFields * i, RowFields);
            arrays.Require((uint)row[0] < names && (uint)row[1] < names && (uint)row[2] < names);
            rows[i] = new(numbers[i], row[0], row[1], row[2], row[3], row[4]);
        }

        return rows;
    }

    private static PointRow[] TakePoints(ref ArrayReader arrays, int nameCount)
    {
        ReadOnlySpan<int> names = arrays.Take<int>(arrays.TakeCount()), years = arrays.Take<int>();
        ReadOnlySpan<Position> positions = arrays.Take<Position>();
        arrays.Require(years.Length == names.Length && positions.Length == names.Length);
        var points = new PointRow[names.Length];
        for (int i = 0; i < points.Length; i++)
        {
            arrays.Require((uint)names[i] < nameCount && positions[i].Length <= 2 * MeshFile.MostCoordinate);
            points[i] = new(names[i], positions[i], years[i]);
        }

        return points;
    }

    private ref struct ArrayReader(InputFile file, ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> _rest = bytes;

        public readonly void Require(bool holds)
        {
            if (!holds)
            {
                throw Messages.Refusal("mesh.ftm-changed", file.At());
            }
        }

        public int TakeNumber() => Take<int>(1)[0];

        /// <summary>Of triangles, names or points.</summary>
        public int TakeCount() => TakeNumber() is <= Limits.Triangles and int count ? count : throw Limits.TooManyTriangles(file.At());

        public ReadOnlySpan<T> Take<T>()
            where T : struct => Take<T>(TakeNumber());

        public int[] TakeIndices() => Take<int>().ToArray();

        public string[] TakeTexts()
        {
            ReadOnlySpan<int> lengths = Take<int>(TakeCount());
            ReadOnlySpan<byte> letters = Take<byte>();
            string[] texts = new string[lengths.Length];
            for (int i = 0; i < texts.Length; i++)
            {
                Require((uint)lengths[i] <= letters.Length);
                texts[i] = Encoding.UTF8.GetString(letters[..lengths[i]]);
                letters = letters[lengths[i]..];
            }

            return texts;
        }

        public ReadOnlySpan<T> Take<T>(int count)
            where T : struct
        {
            ReadOnlySpan<T> all = MemoryMarshal.Cast<byte, T>(_rest);
            Require((uint)count <= all.Length);
            _rest = _rest[MemoryMarshal.AsBytes(all[..count]).Length..];
            return all[..count];
        }
    }
}
