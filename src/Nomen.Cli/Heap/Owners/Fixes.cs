using Nomen.Cli.Heap.Reports;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Chooses the one line that shares a place's strings.</summary>
internal sealed class Fixes
{
    // ShareAll shares what repeats within one call, so calling it for each small list would save little.
    private const int PlentyForOneCall = 1_000, EnoughForOneCall = 100;

    private readonly Dictionary<Place, Edit?> _byStart = [];

    public static bool TakesAttribute(Place place) => place.Origin?.Property is not null;

    /// <returns>Null if the strings are where neither fix reaches.</returns>
    public Edit? For(Place place) => TakesAttribute(place) ? new("[SharedString]", place.Origin!.Property!) : ShareAllFor(place);

    public Edit? ShareAllFor(Place place)
    {
        if (place.IsClosed || place.Start is not { } start)
            return null;

        if (!_byStart.TryGetValue(start, out Edit? edit))
            _byStart[start] = edit = Choose(start);

        return edit;
    }

    private static Edit On(Place start) => new($"SharedString.ShareAll({start.Origin!.Expression});", start.Origin.Scope);

    private static Edit? Choose(Place start)
    {
        long referencesInEach = start.ReferencesBelow() / Math.Max(1, start.Visits);
        if (start.Visits == 1 || referencesInEach >= PlentyForOneCall)
            return On(start);

        if (HolderOfAll(start) is { } holder)
            return On(holder);

        if (referencesInEach >= EnoughForOneCall)
            return On(start);

        return start.Origin!.Type is { } type
            ? new("SharedString.ShareAll(items);", $"the code that has all the {type.Name} objects")
            : null;
    }

    // Goes up from the objects that have a member to the nearest single thing that holds most of them.
    private static Place? HolderOfAll(Place member)
    {
        Queue<Place> members = new([member]);
        HashSet<UserType> seen = [];
        while (members.TryDequeue(out Place? next))
        {
            if (next.Origin!.Type is not { } type || !seen.Add(type))
                continue;

            var holders = type.Holders
                .Where(each => !each.Key.IsClosed)
                .GroupBy(each => each.Key.Final.Start!, (start, counts) => (Start: start, Count: counts.Sum(each => each.Value)))
                .OrderByDescending(each => each.Count)
                .ToList();

            // One node of a chain or a tree leads to the others.
            bool isLinked = holders.Any(each => each.Start.Origin!.Type == type);
            foreach (var (start, _) in holders.Where(each => isLinked || each.Count * 2 >= next.Visits))
            {
                if (start.Visits == 1)
                    return start;

                members.Enqueue(start);
            }
        }

        return null;
    }
}
