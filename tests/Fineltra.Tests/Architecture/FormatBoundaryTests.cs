using System.Text.RegularExpressions;
using Fineltra.Formats;
using Fineltra.Formats.PostGis;

namespace Fineltra.Tests.Architecture;

/// <summary>A format is one folder and one registration. All other code asks its traits, and what formats share has a folder of its own.</summary>
public sealed class FormatBoundaryTests
{
    private const string FormatsProject = "Fineltra.Formats/";

    /// <summary>Each format's name, and its folder in the project of the formats.</summary>
    private static readonly (string Name, string Folder)[] Known =
    [
        .. FormatRegistry.Standard.All.Select(format => (format.Name, FolderOf(format.GetType()))),
        (PostGisSchema.Traits.Name, FolderOf(typeof(PostGisSchema))),
    ];

    /// <summary>The start of a path in <c>src</c>, and the folder or the name that it may mention.</summary>
    private static readonly (string Path, string Mention)[] Allowed =
    [
        // A database is no file: it has a store of its own, and is named by a URL.
        ("Fineltra.Jobs/Database/", "PostGis"),
        ("Fineltra.Cli/Commands/StoreOptions.cs", "PostGis"),

        // Control points and forced edges are always given as lists, and are read by the same code as a list to move.
        ("Fineltra.Meshing/Pairs/", "Lists"),
        ("Fineltra.Meshing/Building/ForcedEdges.cs", "Lists"),

        // The name of a class in the report's style sheet.
        ("Fineltra.Documents/NumberedList.cs", "\"list\""),
    ];

    [Fact]
    public void No_format_uses_the_folder_of_another() => AssertNoneIn(SourceFiles().Where(IsOfAFormat));

    [Fact]
    public void Only_the_registry_names_a_format_outside_its_folder() =>
        AssertNoneIn(SourceFiles().Where(path => !IsOfAFormat(path) && path != FormatsProject + "FormatRegistry.cs"));

    [Fact]
    public void Each_exception_is_still_needed() => Assert.All(Allowed, allowed => Assert.Contains(
        allowed.Mention,
        SourceFiles().Where(path => path.StartsWith(allowed.Path, StringComparison.Ordinal)).SelectMany(path => ForeignMentions(path, Read(path)))));

    [Theory]
    [InlineData("Fineltra.Jobs/A.cs", "using Fineltra.Formats.Dxf.Groups;", "Dxf")]
    [InlineData("Fineltra.Jobs/A.cs", "if (format.Name is \"tiff\")", "\"tiff\"")]
    [InlineData("Fineltra.Formats/FileGdb/A.cs", "var parser = new Shapefile.ShapeParser();", "Shapefile")]
    [InlineData("Fineltra.Formats/Interlis/A.cs", "using Fineltra.Formats.Interlis1;", "Interlis1")]
    [InlineData("Fineltra.Formats/Interlis1/A.cs", "using Fineltra.Formats.Interlis;", null)]
    [InlineData("Fineltra.Formats/Dxf/Groups/A.cs", "namespace Fineltra.Formats.Dxf.Groups; const string Name = \"dxf\";", null)]
    [InlineData("Fineltra.Jobs/A.cs", "    // Such as \"shp\".", null)]
    public void A_mention_is_a_namespace_or_a_quoted_name_in_foreign_code(string path, string code, string? mention) =>
        Assert.Equal(mention, ForeignMentions(path, code).SingleOrDefault());

    private static void AssertNoneIn(IEnumerable<string> paths)
    {
        Assert.NotEmpty(paths);
        string[] found =
        [
            .. from path in paths
               from mention in ForeignMentions(path, Read(path))
               where !Allowed.Any(allowed => allowed.Mention == mention && path.StartsWith(allowed.Path, StringComparison.Ordinal))
               select $"{path} mentions {mention}",
        ];
        Assert.True(found.Length == 0, string.Join('\n', found));
    }

    private static IEnumerable<string> ForeignMentions(string path, string text)
    {
        string code = string.Join('\n', text.Split('\n').Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal)));
        foreach ((string name, string folder) in Known.Where(format => !IsIn(format.Folder, path)))
        {
            // Within the project of the formats, the folder's name alone reaches its namespace.
            string qualifier = path.StartsWith(FormatsProject, StringComparison.Ordinal) ? $@"|(?<![\w.]){folder}\.[A-Z]" : "";
            if (code.Contains(folder, StringComparison.Ordinal) && Regex.IsMatch(code, $@"\bFormats\.{folder}\b{qualifier}"))
            {
                yield return folder;
            }

            if (code.Contains($"\"{name}\"", StringComparison.Ordinal))
            {
                yield return $"\"{name}\"";
            }
        }
    }

    private static string FolderOf(Type type) => type.Namespace!.Split('.')[2];

    private static bool IsIn(string folder, string path) => path.StartsWith($"{FormatsProject}{folder}/", StringComparison.Ordinal);

    private static bool IsOfAFormat(string path) => Known.Any(format => IsIn(format.Folder, path));

    private static IEnumerable<string> SourceFiles() => Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Repository.PathOf("src"), path).Replace('\\', '/'));

    private static string Read(string path) => File.ReadAllText(Repository.PathOf($"src/{path}"));
}
