using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Cadastre.Findings.Lines;

/// <summary>Finds the arcs whose middle point has come to lie on the chord, or on its other side.</summary>
internal static class FlatArcs
{
    public static void Check(Scene scene)
    {
        (Linework lines, Tolerances limits) = (scene.Lines, scene.Limits);
        HashSet<int> reported = new(new SameCourse(lines));
        for (int middle = 1; middle < lines.Kinds.Length; middle++)
        {
            if (lines.Kinds[middle] != VertexKind.ArcMiddle || lines.Before[middle - 1] == lines.Before[middle + 1])
            {
                continue;
            }

            double before = Bulge(lines.Before, middle), after = Bulge(lines.After, middle), change = Math.Abs(after - before);
            bool isStraight = Math.Abs(after) < limits.Millimetre / 2, wasStraight = Math.Abs(before) < limits.Hair;

            // Three points in a line are no arc to many programs. Where coarse rounding has lined them up, that counts however little has changed.
            bool counts = change > limits.Noise ? isStraight || before * after < 0 : scene.CoarseRounding > 0 && Math.Abs(after) < limits.Hair / 1000;
            if (counts && !wasStraight && reported.Add(middle - 1))
            {
                Place place = lines.PlaceOfPart(lines.PartAt(middle));
                (double was, double now) = (scene.InMillimetres(Math.Abs(before)), scene.InMillimetres(Math.Abs(after)));
                scene.Explained.Add(lines.Before[middle]);
                scene.Add(
                    isStraight ? "finding.straightened-arc.kind" : "finding.flipped-arc.kind",
                    isStraight
                        ? Scene.Messages.Warning("finding.straightened-arc", place, was)
                        : Scene.Messages.Warning("finding.flipped-arc", place, was, Side(before), now, Side(after)),
                    lines.After[middle],
                    change);
            }
        }
    }

    private static double Bulge(Position[] state, int middle) => new LinePiece(state[middle - 1], state[middle + 1]).Offset(state[middle]);

    private static Phrase Side(double bulge) => Scene.Messages.Phrase(bulge > 0 ? "finding.left" : "finding.right");
}
