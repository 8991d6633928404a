using System.Text.RegularExpressions;

namespace Nomen.Cli.Scan;

/// <summary>Tells an object that is keyed by ids from a record, by what its keys look like and what they hold.</summary>
internal static partial class KeyLooks
{
    // A number, a date, a hash or GUID, an address or a path.
    [GeneratedRegex(@"\A(?:[-+]?[0-9][-0-9.:/_TZ ]*|(?=.*[0-9])[0-9a-fA-F-]{12,}|\S+@\S+\.\S+|\S*/\S+)\z")]
    private static partial Regex SurelyId { get; }

    [GeneratedRegex("[0-9]")]
    private static partial Regex Numbered { get; }

    public static bool AreIds(Field field)
    {
        Field[] members = [.. field.Members.Values];
        if (members.Length < 3 || members.Any(member => member.Label is not null) || !HoldAlike(members))
            return false;

        // A record's keys come again in most objects, whatever they look like.
        if (field.ObjectCount >= 3 && members.Average(member => member.KeyCount) > field.ObjectCount / 2.0)
            return false;

        return Most(members, SurelyId)
            || (members.Length >= 8 && (Most(members, Numbered) || members.All(member => member.Members.Count > 0)))
            || members.Length >= 50;
    }

    private static bool Most(Field[] members, Regex look) =>
        members.Count(member => look.IsMatch(member.Key!.Name)) >= 0.9 * members.Length;

    /// <summary>Whether the values are of one sort and, if they are objects, have mostly the same keys or ids of their own.</summary>
    private static bool HoldAlike(Field[] members)
    {
        if (members.Select(member => Sort(member.Shape)).Where(sort => sort != Shape.None).Distinct().Count() > 1)
            return false;

        int keys = members.SelectMany(member => member.Members.Keys).Distinct().Count();
        Field[] inner = [.. members.SelectMany(member => member.Members.Values)];
        return inner.Length * 3 >= keys * members.Length || Most(inner, Numbered) || inner.Length >= 10 * keys;

        static Shape Sort(Shape shape) => (shape & ~(Shape.Null | Shape.Number)) | ((shape & Shape.Number) != 0 ? Shape.Number : 0);
    }
}
