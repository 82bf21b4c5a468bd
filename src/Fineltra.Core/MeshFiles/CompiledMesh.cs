using System.Buffers.Binary;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.MeshFiles;

/// <summary>
/// swisstopo's compiled mesh, little endian: four titles, the number of triangles, their records, their corners in the source
/// frame, and their corners in the target frame. It has no published description; this is the layout of CHENyx06.
/// </summary>
internal static class CompiledMesh
{
    private const int TitleLength = 80;
    private const int HeadLength = (4 * TitleLength) + 4;
    private const int NumberLength = 6;
    private const int NameLength = 14;
    private const int YearsAt = NumberLength + (3 * NameLength);
    private const int RecordLength = YearsAt + 8;
    private const int CornersLength = 6 * sizeof(double);
    private static readonly Catalog Messages = new(typeof(CompiledMesh));

    private static ReadOnlySpan<byte> Padding => " \0"u8;

    /// <summary>A DAT file may have the same first words, but has a line end among its first 320 bytes.</summary>
    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("COMPILED FILE"u8) && bytes[..Math.Min(bytes.Length, 4 * TitleLength)].IndexOfAny((byte)'\n', (byte)'\r') < 0;

    public static MeshFile Read(InputFile file, ReadOnlySpan<byte> bytes)
    {
        int count = bytes.Length < HeadLength ? 0 : BinaryPrimitives.ReadInt32LittleEndian(bytes[(HeadLength - 4)..]);
        if (count > Limits.Triangles)
        {
            throw Limits.TooManyTriangles(file.At());
        }

        long expected = HeadLength + ((long)count * (RecordLength + (2 * CornersLength)));
        if (expected != bytes.Length)
        {
            throw Messages.Refusal("mesh.compiled-length", file.At(), bytes.Length, expected);
        }

        string[] titles = new string[3];
        for (int i = 0; i < titles.Length; i++)
        {
            titles[i] = TextEncodings.Decode(bytes.Slice((i + 1) * TitleLength, TitleLength).TrimEnd(Padding));
        }

        var names = new NameTable();
        var triangles = new TriangleRow[count];
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> record = bytes.Slice(HeadLength + (i * RecordLength), RecordLength);
            triangles[i] = new(
                TextEncodings.Decode(record[..NumberLength].Trim(Padding)),
                names.NumberOf(record.Slice(NumberLength, NameLength).Trim(Padding)),
                names.NumberOf(record.Slice(NumberLength + NameLength, NameLength).Trim(Padding)),
                names.NumberOf(record.Slice(NumberLength + (2 * NameLength), NameLength).Trim(Padding)),
                BinaryPrimitives.ReadInt32LittleEndian(record[YearsAt..]),
                BinaryPrimitives.ReadInt32LittleEndian(record[(YearsAt + 4)..]));
        }

        ReadOnlySpan<byte> corners = bytes[(HeadLength + (count * RecordLength))..];
        return new(
            file.Name, titles, names.ToArray(), triangles,
            ReadPoints(file, triangles, corners), ReadPoints(file, triangles, corners[(count * CornersLength)..]));
    }

    /// <summary>Each name in the file must have one source and one target. Titles are cut to their 80 bytes.</summary>
    public static byte[] Write(MeshFile file)
    {
        int count = file.Triangles.Length, cornersAt = HeadLength + (count * RecordLength);
        byte[] bytes = new byte[cornersAt + (2 * count * CornersLength)];
        bytes.AsSpan(0, cornersAt).Fill((byte)' ');
        "COMPILED FILE"u8.CopyTo(bytes);
        for (int i = 0; i < file.Titles.Length; i++)
        {
            byte[] title = TextEncodings.Encode(file.Titles[i].ReplaceLineEndings(" "));
            title.AsSpan(0, Math.Min(title.Length, TitleLength)).CopyTo(bytes.AsSpan((i + 1) * TitleLength));
        }

        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(HeadLength - 4), count);
        var positions = new Position[2, file.Names.Length];
        Array.ForEach(file.Sources, point => positions[0, point.Name] = point.Position);
        Array.ForEach(file.Targets, point => positions[1, point.Name] = point.Position);
        for (int i = 0; i < count; i++)
        {
            TriangleRow row = file.Triangles[i];
            Span<byte> record = bytes.AsSpan(HeadLength + (i * RecordLength), RecordLength);
            Put(row.Number, record[..NumberLength], row, "mesh.number-too-long");
            BinaryPrimitives.WriteInt32LittleEndian(record[YearsAt..], row.Defined);
            BinaryPrimitives.WriteInt32LittleEndian(record[(YearsAt + 4)..], row.Eliminated);
            for (int corner = 0; corner < 3; corner++)
            {
                Put(file.Names[row[corner]], record.Slice(NumberLength + (corner * NameLength), NameLength), row, "mesh.name-too-long");
                for (int side = 0; side < 2; side++)
                {
                    Span<byte> place = bytes.AsSpan(cornersAt + (((side * count) + i) * CornersLength) + (16 * corner));
                    BinaryPrimitives.WriteDoubleLittleEndian(place, positions[side, row[corner]].East);
                    BinaryPrimitives.WriteDoubleLittleEndian(place[8..], positions[side, row[corner]].North);
                }
            }
        }

        return bytes;

        void Put(string text, Span<byte> field, TriangleRow row, string code)
        {
            if (!TextEncodings.Encode(text).AsSpan().TryCopyTo(field))
            {
                throw Messages.Refusal(code, file.PlaceOf(row), text, field.Length);
            }
        }
    }

    /// <summary>Each triangle repeats its corners. A name that comes with another position is listed again, for the check to find.</summary>
    private static PointRow[] ReadPoints(InputFile file, TriangleRow[] triangles, ReadOnlySpan<byte> corners)
    {
        var points = new PointRow[3 * triangles.Length];
        int[] latest = new int[points.Length];
        int count = 0;
        for (int i = 0; i < points.Length; i++)
        {
            int name = triangles[i / 3][i % 3];
            var position = new Position(
                BinaryPrimitives.ReadDoubleLittleEndian(corners[(16 * i)..]), BinaryPrimitives.ReadDoubleLittleEndian(corners[((16 * i) + 8)..]));
            if (!(Math.Abs(position.East) + Math.Abs(position.North) <= MeshFile.MostCoordinate))
            {
                throw Messages.Refusal("mesh.compiled-coordinate", file.At(), triangles[i / 3].Number);
            }

            if (latest[name] == 0 || points[latest[name] - 1].Position != position)
            {
                points[count++] = new(name, position);
                latest[name] = count;
            }
        }

        return points[..count];
    }
}
