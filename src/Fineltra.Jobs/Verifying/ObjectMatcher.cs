using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>
/// Finds each object's counterpart, in any order. Objects that agree in everything find each other while both files are read, so only
/// those that differ or are out of order stay in memory. These are paired at the end by what they still have in common.
/// </summary>
internal sealed class ObjectMatcher(ObjectComparer comparer, double cell, Place place)
{
    private const int MostMegabytes = 2000;
    private static readonly Catalog Messages = new(typeof(ObjectMatcher));

    private readonly CandidatePool _before = new(cell, byValues: true), _after = new(cell, byValues: true);
    private (long Before, long After) _lastPair = (-1, -1);

    /// <summary>Whether objects that agree in everything stand in another order.</summary>
    public bool IsReordered { get; private set; }

    public void Match(IEnumerable<Feature> original, IEnumerable<Feature> result)
    {
        using IEnumerator<Feature> originals = original.GetEnumerator(), results = result.GetEnumerator();
        for (long ordinal = 0; ; ordinal++)
        {
            Candidate? before = originals.MoveNext() ? new(originals.Current, ordinal, comparer.Chain) : null;
            Candidate? after = results.MoveNext() ? new(results.Current, ordinal, null) : null;
            if (before is null && after is null)
            {
                break;
            }

            if (before is not null && after is not null && (comparer.Agree(before, after) || comparer.IsAccident(before, after)))
            {
                PairInPassing(before, after);
                continue;
            }

            Seek(before, _after, _before, other => (before!, other));
            Seek(after, _before, _after, other => (other, after!));
            if (_before.Bytes + _after.Bytes > (long)MostMegabytes << 20)
            {
                MakeRoom();
            }
        }

        PairTheRest(_before.Drain(), _after.Drain());
    }

    private void Seek(Candidate? candidate, CandidatePool others, CandidatePool own, Func<Candidate, (Candidate Before, Candidate After)> pairWith)
    {
        if (candidate is null)
        {
            return;
        }

        if (others.Take(candidate, comparer.ReachOf(candidate), other => comparer.Agree(pairWith(other).Before, pairWith(other).After)) is { } found)
        {
            PairInPassing(pairWith(found).Before, pairWith(found).After);
        }
        else
        {
            own.Add(candidate);
        }
    }

    private void PairInPassing(Candidate before, Candidate after)
    {
        IsReordered |= (before.Ordinal > _lastPair.Before) != (after.Ordinal > _lastPair.After);
        _lastPair = (before.Ordinal, after.Ordinal);
        comparer.Compare(before, after);
    }

    /// <summary>When nearly all coordinates are wrong, id and values pair the objects. Anything less certain must wait for the end.</summary>
    private void MakeRoom()
    {
        List<Candidate> before = _before.Drain(), after = _after.Drain();
        PairBy(before, after, candidate => (candidate.Id, candidate.ValueHash));
        before.ForEach(_before.Add);
        after.ForEach(_after.Add);
        if (_before.Bytes + _after.Bytes > (long)MostMegabytes * 3 / 4 << 20)
        {
            throw Messages.Refusal("verify.too-different", place, before.Count, MostMegabytes);
        }
    }

    private void PairTheRest(List<Candidate> before, List<Candidate> after)
    {
        PairBy(before, after, candidate => (candidate.Id, candidate.ValueHash));
        var byPlace = new CandidatePool(cell, byValues: false);
        after.FindAll(candidate => candidate.Vertices > 0).ForEach(byPlace.Add);
        foreach (Candidate candidate in before)
        {
            if (byPlace.Take(candidate, comparer.ReachOf(candidate), other => comparer.CoordinatesAgree(candidate, other)) is { } found)
            {
                Pair(candidate, found);
            }
        }

        PairBy(before, after, candidate => (null, candidate.ValueHash));
        PairBy(before, after, candidate => (candidate.Id, candidate.Vertices > 0 ? 1 : 0));
        before.ForEach(comparer.Lost);
        after.ForEach(comparer.Added);
    }

    /// <summary>Pairs, in their order, the objects of one layer that have the same key, and leaves the others in the lists.</summary>
    private void PairBy(List<Candidate> before, List<Candidate> after, Func<Candidate, (string?, long)> keyOf)
    {
        Dictionary<(string?, (string?, long)), Queue<Candidate>> waiting = after.Where(candidate => !candidate.IsPaired)
            .GroupBy(candidate => (candidate.Layer, keyOf(candidate))).ToDictionary(group => group.Key, group => new Queue<Candidate>(group));
        foreach (Candidate candidate in before)
        {
            if (!candidate.IsPaired && waiting.GetValueOrDefault((candidate.Layer, keyOf(candidate)))?.TryDequeue(out Candidate? found) == true)
            {
                Pair(candidate, found);
            }
        }

        before.RemoveAll(candidate => candidate.IsPaired);
        after.RemoveAll(candidate => candidate.IsPaired);
    }

    private void Pair(Candidate before, Candidate after)
    {
        before.IsPaired = after.IsPaired = true;
        comparer.Compare(before, after);
    }
}
