using Nomen.Cli.Heap.Owners;

namespace Nomen.Cli.Heap.Reports;

/// <summary>A box of the picture: the strings at one path and below it.</summary>
internal sealed class PictureNode(string label, string path)
{
    // Small enough boxes are joined. The share is of the parent, as a reader can zoom in.
    private const int LeastShare = 100, MaxChildren = 24, LeastShareOfAll = 2_000;

    private readonly Dictionary<string, PictureNode> _children = [];

    public string Label { get; } = label;

    public string Path { get; } = path;

    public long Bytes { get; private set; }

    public long SavedBytes { get; private set; }

    public static PictureNode Of(IEnumerable<(Place Place, long Bytes, long Saved)> accounts)
    {
        var root = new PictureNode("All strings", "All strings");
        foreach (var (place, bytes, saved) in accounts.Where(account => account.Bytes > 0))
        {
            PictureNode node = root.Add(bytes, saved);
            if (place.Start is null)
                node = node.Child("Libraries", "Libraries").Add(bytes, saved);

            foreach (Place step in StepsTo(place).Where(step => step.Label != ""))
                node = node.Child(step.Label.TrimStart(' '), step.Path).Add(bytes, saved);
        }

        return root;
    }

    /// <summary>The largest first. What is not in any of them is held right here.</summary>
    public IEnumerable<PictureNode> ChildrenToShow(long allBytes)
    {
        PictureNode[] children =
            [.. _children.Values.OrderByDescending(child => child.Bytes).ThenBy(child => child.Label, StringComparer.Ordinal)];
        long least = Math.Max(Bytes / LeastShare, allBytes / LeastShareOfAll);
        int shown = children.Take(MaxChildren).Count(child => child.Bytes >= least);
        if (shown >= children.Length - 1)
            return children;

        var rest = new PictureNode($"{children.Length - shown:N0} smaller", $"{Path}: {children.Length - shown:N0} smaller");
        rest.Add(children[shown..].Sum(child => child.Bytes), children[shown..].Sum(child => child.SavedBytes));
        return shown == 0 ? [] : [.. children[..shown], rest];
    }

    /// <summary>A step that is the only one needs no box of its own.</summary>
    public PictureNode Shortened()
    {
        if (_children.Count != 1 || (_children.Values.Single() is var only && (only.Bytes != Bytes || !only.Label.StartsWith('['))))
            return this;

        var joined = new PictureNode(Label + only.Label, only.Path).Add(Bytes, SavedBytes);
        foreach (var (key, child) in only._children)
            joined._children[key] = child;

        return joined.Shortened();
    }

    private static IEnumerable<Place> StepsTo(Place? place) => place is null ? [] : [.. StepsTo(place.Parent), place];

    private PictureNode Add(long bytes, long saved)
    {
        Bytes += bytes;
        SavedBytes += saved;
        return this;
    }

    private PictureNode Child(string label, string path) =>
        _children.TryGetValue(label, out PictureNode? known) ? known : _children[label] = new(label, path);
}
