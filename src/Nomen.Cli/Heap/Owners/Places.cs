using Nomen.Cli.Heap.Objects;
using Nomen.Cli.Scan.Code;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Makes and numbers the places, within caps. Past a cap, a step leads back to where it began.</summary>
/// <param name="showKeys">Whether a path may have a key's text, which comes from the heap as any value does.</param>
internal sealed class Places(bool showKeys)
{
    public const string Element = "[]", Keys = ".Keys";
    public const int MaxKeyLength = 64;

    private const int MaxPlaces = 1 << References.HolderBits, MaxDepth = 12, MaxKeys = 256;

    // A key names a column if this many dictionaries have it, or if it is one of a few that each hold much.
    private const int ManyRows = 32, FewKeys = 16, ManyReferences = 1_000;

    private readonly List<Place> _all = [new(0, null, "(other owners)", origin: null, isClosed: true)];
    private readonly Dictionary<string, Place> _scopes = [];

    public IReadOnlyList<Place> All => _all;

    /// <summary>The place of a type or a method. Only what has an origin below it is within reach.</summary>
    public Place Scope(string name)
    {
        if (!_scopes.TryGetValue(name, out Place? scope) && _all.Count < MaxPlaces)
            _scopes[name] = scope = Add(parent: null, name, origin: null, isClosed: true);

        return scope ?? _all[0];
    }

    public Place Named(Place parent, string label, Origin origin) => Child(parent, label, origin, isClosed: false) ?? Closed(parent);

    public Place Below(Place parent, string label) => Child(parent, label, origin: null, parent.IsClosed) ?? parent;

    /// <summary>The same path, past where <c>ShareAll</c> stops.</summary>
    public Place Closed(Place place) => place.IsClosed ? place : Child(place, "", origin: null, isClosed: true) ?? _all[0];

    public Place Keyed(Place parent, ReadOnlySpan<char> key, KeyKind kind)
    {
        if (parent.ByKey.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out Place? known))
            return known;

        // Keys leave half of the numbers to members.
        parent.HasTooManyKeys |= parent.ByKey.Count == MaxKeys;
        return parent.HasTooManyKeys || _all.Count > MaxPlaces / 2 ? Below(parent, Element) : AddKey(parent, key.ToString(), kind);
    }

    /// <summary>Joins the keys that turned out to be data, so that values which repeat across them are seen to.</summary>
    public void FoldRareKeys()
    {
        foreach (Place scope in _scopes.Values)
            FoldBelow(scope);
    }

    private static bool IsColumn(Place key, Place parent) =>
        key.KeyKind == KeyKind.Column
        || (!parent.HasTooManyKeys && key.Visits >= ManyRows)
        || (parent.ByKey.Count <= FewKeys && key.ReferencesBelow() >= ManyReferences);

    private Place AddKey(Place parent, string key, KeyKind kind)
    {
        Place child = Below(parent, showKeys ? $"[{CSharpNames.Literal(key)}]" : $"[key {parent.ByKey.Count + 1}]");
        if (child != parent)
            (parent.ByKey[key], child.KeyKind) = (child, kind);

        return child;
    }

    private Place? Child(Place parent, string label, Origin? origin, bool isClosed)
    {
        bool hasRoom = _all.Count < MaxPlaces && (parent.Depth < MaxDepth || label == "");
        if (!parent.Children.TryGetValue(label, out Place? child) && hasRoom)
            parent.Children[label] = child = Add(parent, label, origin, isClosed);

        return child;
    }

    private Place Add(Place? parent, string label, Origin? origin, bool isClosed)
    {
        _all.Add(new(_all.Count, parent, label, origin, isClosed));
        return _all[^1];
    }

    private void FoldBelow(Place parent)
    {
        foreach (Place key in parent.ByKey.Values.Where(key => !IsColumn(key, parent)).ToList())
        {
            parent.Children.Remove(key.Label);
            Fold(key, Below(parent, Element));
        }

        foreach (Place child in parent.Children.Values.ToList())
            FoldBelow(child);
    }

    private void Fold(Place place, Place into)
    {
        place.FoldedInto = into;
        into.Visits += place.Visits;
        into.References += place.References;
        into.HasTooManyKeys |= place.HasTooManyKeys;
        foreach (var (text, key) in place.ByKey)
            Fold(key, Keyed(into, text, key.KeyKind));

        foreach (Place child in place.Children.Values.Where(child => child.KeyKind == KeyKind.None))
            Fold(child, Child(into, child.Label, child.Origin, child.IsClosed) ?? into);
    }
}
