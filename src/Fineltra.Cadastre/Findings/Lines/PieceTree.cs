using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Lines;

/// <summary>Finds the pieces that may be within their own reach of another piece. Long ones are held as several boxes, to keep those small.</summary>
internal sealed class PieceTree
{
    private const int SpareBoxes = 500_000;

    private readonly BoxTree _tree;
    private readonly List<int> _itemOf = [], _found = [];
    private readonly int[] _seenIn;
    private int _searches;
    private long _stepsLeft;

    public PieceTree(int count, Func<int, (LinePiece Piece, double Reach)> itemAt, double shortestCut)
    {
        _seenIn = new int[count];
        double cut = Math.Max(shortestCut, Enumerable.Range(0, count).Sum(item => itemAt(item).Piece.Length) / (SpareBoxes + (count / 2)));
        List<Extent> boxes = [];
        for (int item = 0; item < count; item++)
        {
            (LinePiece piece, double reach) = itemAt(item);
            int cuts = 1 + (int)(piece.Length / Math.Max(cut, reach));
            for (int i = 0; i < cuts; i++)
            {
                boxes.Add(piece.ExtentBetween(piece.Length * i / cuts, piece.Length * (i + 1) / cuts).Grown(reach));
                _itemOf.Add(item);
            }
        }

        _tree = new([.. boxes]);
    }

    /// <summary>Each item once. The list holds until the next search.</summary>
    public List<int> Near(in LinePiece piece)
    {
        long steps = long.MaxValue;
        return Near(piece, ref steps)!;
    }

    /// <summary>The same, if it takes no more than so many looks at a box; or else null. They are counted off.</summary>
    public List<int>? Near(in LinePiece piece, ref long steps)
    {
        _found.Clear();
        _searches++;
        _stepsLeft = steps;
        var search = new Along(this, piece);
        _tree.Search(ref search);
        steps = Math.Max(0, _stepsLeft);
        return _stepsLeft < 0 ? null : _found;
    }

    private readonly struct Along(PieceTree tree, LinePiece piece) : IBoxSearch
    {
        private readonly Extent _extent = piece.Extent;

        public bool Enters(in Extent box) => --tree._stepsLeft >= 0 && box.Meets(_extent) && piece.MayMeet(box);

        public void Visit(int item)
        {
            item = tree._itemOf[item];
            if (tree._seenIn[item] != tree._searches)
            {
                tree._seenIn[item] = tree._searches;
                tree._found.Add(item);
            }
        }
    }
}
