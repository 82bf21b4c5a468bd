using System.Reflection;

namespace Fineltra.Tests.Architecture;

public sealed class TypeNameTests
{
    [Fact]
    public void Each_type_of_the_product_has_a_name_of_its_own()
    {
        Type[] types = [.. Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories).SelectMany(WrittenTypesOf)];
        Assert.Contains(typeof(Mesh), types);
        string[] shared = SharedNames(types);
        Assert.True(shared.Length == 0, string.Join('\n', shared));
    }

    [Fact]
    public void A_name_is_shared_also_by_a_nested_or_a_generic_type()
    {
        Assert.Single(SharedNames([typeof(Index), typeof(List<>.Enumerator), typeof(Queue<>.Enumerator)]));
        Assert.Single(SharedNames([typeof(Index), typeof(Task), typeof(Task<>)]));
    }

    private static string[] SharedNames(Type[] types) =>
    [
        .. types.GroupBy(type => type.Name.Split('`')[0])
            .Where(namesakes => namesakes.Count() > 1)
            .Select(namesakes => $"{namesakes.Key} names {string.Join(" and ", namesakes.Select(type => type.FullName))}"),
    ];

    /// <summary>What the compiler or a generator adds has an angle bracket in its name, or stands in a namespace that is not ours.</summary>
    private static IEnumerable<Type> WrittenTypesOf(string project)
    {
        string name = Path.GetFileNameWithoutExtension(project);
        return Assembly.Load(name == "Fineltra.Cli" ? "fineltra" : name).GetTypes()
            .Where(type => type.FullName is { } full && full.StartsWith("Fineltra.", StringComparison.Ordinal) && !full.Contains('<'));
    }
}
