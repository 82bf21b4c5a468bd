using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Tests.Rectifying.Toy;

/// <summary>The least that a format needs. Below the line <c>TOY</c>, each line is a tree: its name, east, north and height.</summary>
internal sealed class ToyFormat : Format
{
    public override FormatTraits Traits { get; } = new("toy") { Extensions = [".toy"] };

    public override bool Recognises(FileHead head) => head.Bytes.StartsWith("TOY\n"u8);

    public override FileDataSet Open(InputFile file, FormatOptions options) => new Orchard(file);

    private sealed class Orchard(InputFile file) : FileDataSet
    {
        private const string Layer = "trees";

        public override void Rewrite(WritingWalk walk)
        {
            string[][] trees = Trees();
            CoordinateBatch batch = BatchOf(trees, walk);
            walk.Move(batch);
            for (int i = 0; i < trees.Length; i++)
            {
                trees[i][1] = batch.MovedEast[i].ToString("F3", CultureInfo.InvariantCulture);
                trees[i][2] = batch.MovedNorth[i].ToString("F3", CultureInfo.InvariantCulture);
            }

            foreach (ValueReplacement replacement in walk.Replacements)
            {
                trees[replacement.Old.Address.Key - 1][3] = replacement.New.ToString(CultureInfo.InvariantCulture);
                walk.Log.Replaced++;
            }

            using Stream copy = walk.CreateCopy(file);
            copy.Write(Encoding.UTF8.GetBytes("TOY\n" + string.Concat(trees.Select(tree => string.Join(' ', tree) + "\n"))));
        }

        public override void Read(ReadingWalk walk)
        {
            string[][] trees = Trees();
            CoordinateBatch batch = BatchOf(trees, walk);
            foreach (string[] tree in trees)
            {
                batch.Remainder.Append(Encoding.UTF8.GetBytes($"{tree[0]} {tree[3]}\n"));
            }

            walk.Move(batch);
        }

        /// <summary>The address of a height is the number of its tree.</summary>
        public override IEnumerable<DataObject> ObjectsIn(Stream remainder)
        {
            using var lines = new StreamReader(remainder, leaveOpen: true);
            for (int number = 1; lines.ReadLine()?.Split(' ') is [var name, var height]; number++)
            {
                yield return new(Layer, name, Vertices: 1, [new("name", name), DataValue.Number("height", height) with { Address = new(number) }]);
            }
        }

        private string[][] Trees() => [.. File.ReadLines(file.Path).Skip(1).Select(line => line.Split(' '))];

        private CoordinateBatch BatchOf(string[][] trees, Walk walk)
        {
            var batch = new CoordinateBatch();
            walk.Begin(batch, file);
            batch.Decimals = 3;
            foreach (string[] tree in trees)
            {
                batch.BeginObject(Layer, Encoding.UTF8.GetBytes(tree[0]));
                batch.Add(double.Parse(tree[1], CultureInfo.InvariantCulture), double.Parse(tree[2], CultureInfo.InvariantCulture), VertexKind.Point);
            }

            return batch;
        }
    }
}
