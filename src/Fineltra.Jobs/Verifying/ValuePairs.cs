using Fineltra.Formats.Seam;

namespace Fineltra.Jobs.Verifying;

/// <summary>Pairs the values of two objects by their names, and those that share a name in their order.</summary>
internal static class ValuePairs
{
    public static IEnumerable<(DataValue? Before, DataValue? After)> Of(DataValue[] before, DataValue[] after)
    {
        Dictionary<(string, ValueRole, int), DataValue> others = Keyed(after).ToDictionary();
        foreach (((string, ValueRole, int) key, DataValue value) in Keyed(before))
        {
            yield return (value, others.Remove(key, out DataValue other) ? other : null);
        }

        foreach (DataValue added in others.Values)
        {
            yield return (null, added);
        }
    }

    private static IEnumerable<((string, ValueRole, int) Key, DataValue Value)> Keyed(DataValue[] values)
    {
        Dictionary<string, int> seen = [];
        return values.Select(value => ((value.Name, value.Role, seen[value.Name] = seen.GetValueOrDefault(value.Name) + 1), value));
    }
}
