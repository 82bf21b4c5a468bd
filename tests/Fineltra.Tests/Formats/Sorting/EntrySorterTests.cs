using CsCheck;
using Fineltra.Formats.Sorting;

namespace Fineltra.Tests.Formats.Sorting;

public sealed class EntrySorterTests
{
    [Fact]
    public void Entries_come_out_by_key_and_then_in_their_order_however_many_runs_they_take() =>
        Gen.Select(Gen.OneOf(Gen.Long, Gen.Long[-3, 3], Gen.Const(long.MaxValue)).Array[0, 3000], Gen.Int[40, 2000]).Check(30, example =>
        {
            SortEntry[] entries = [.. example.Item1.Select((key, i) => new SortEntry(key, i + 1))];
            using var sorter = new EntrySorter(runLength: example.Item2);
            Array.ForEach(entries, sorter.Add);
            var sorted = new SortEntry[sorter.Count];
            sorter.Take(sorted.AsSpan(0, sorted.Length / 2));
            sorter.Take(sorted.AsSpan(sorted.Length / 2));

            Assert.Equal(entries.OrderBy(entry => entry.Key), sorted);
        });
}
