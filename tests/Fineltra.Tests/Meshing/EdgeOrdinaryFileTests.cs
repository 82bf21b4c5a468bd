using Fineltra.Meshing.Building;

namespace Fineltra.Tests.Meshing;

public sealed class EdgeOrdinaryFileTests : MeshTest
{
    private static readonly Dictionary<string, string> Lists = new()
    {
        ["blanks"] = "7001 Bühl_2\nBühl_2   7003\n",
        ["a chain"] = "7001 Bühl_2 7003\n",
        ["semicolons below a header"] = "von;nach\n7001;Bühl 2\nBühl 2;7003\n",
        ["commas below a title"] = "Kanten in Dörfli, Mai 2021\n\nPunkt1,Punkt2\n7001, Bühl 2\nBühl 2, 7003\n",
        ["tabs"] = "7001\tBühl 2\t\nBühl 2\t7003 \n",
        ["a sep= line, and empty cells"] = "sep=;\n;7001;Bühl 2;;\n;;;;\n;Bühl 2;7003;;\n",
        ["quoted fields"] = "\"7001\",\"Bühl 2\",\"Bach, rechts\"\n\"Bühl 2\" \"7003\"\n",
        ["no-break spaces"] = "7001\u00A0Bühl_2\u00A0\n\u00A0\nBühl_2;\u00A07003\n",
        ["dashes and remarks"] = "7001 - Bühl_2 Bach, rechts\n-----\nBühl_2 – 7003\n",
        ["comments"] = "7001 Bühl_2\n# 7001 7003\n; später\n// 7001 7003\nBühl_2 7003\n",
    };

    public static TheoryData<string, string> Forms => SavedForms.With(Lists.Keys);

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_list_gives_the_same_edges_however_it_is_saved(string list, string form) => Assert.Equal(
        [(0, 1), (1, 2)],
        ForcedEdges.Read(Files.Write("Kanten Dörfli.txt", SavedForms.Save(form, Lists[list])), ["7001", "Bühl_2", "7003"])
            .Select(edge => (edge.From, edge.To)));
}
