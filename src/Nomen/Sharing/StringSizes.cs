namespace Nomen.Sharing;

/// <summary>What strings take on the heap.</summary>
internal static class StringSizes
{
    /// <summary>Two words of header, the length, the chars and a NUL, rounded up to a word.</summary>
    public static long Of(int chars)
    {
        long bytes = (2 * IntPtr.Size) + sizeof(int) + (2 * (chars + 1L));
        return (bytes + IntPtr.Size - 1) / IntPtr.Size * IntPtr.Size;
    }

    /// <summary>Counts each object once, however often it is listed.</summary>
    public static long OfDistinct(List<string> strings) => strings.Distinct<string>(ReferenceEqualityComparer.Instance).Sum(text => Of(text.Length));
}
