namespace Nomen.Ruby;

/// <summary>What the readers of Ruby and JSON may do otherwise than Ruby does.</summary>
internal sealed record ReadRules
{
    public static readonly ReadRules Default = new(), KeepingDigits = new() { KeepDigits = true };

    /// <summary>Whether a number that a double would round is read as <see cref="ExactNumber"/> says.</summary>
    public bool KeepDigits { get; init; }

    /// <summary>Is told of a key that a hash already has, and says whether the new value wins. In Ruby it does.</summary>
    public Func<object?, bool>? ReplacesRepeatedKey { get; init; }

    /// <summary>Is told of an element that is no literal, which is then kept as opaque text. Without this, it is an error.</summary>
    public Action<string>? KeepsAsText { get; init; }

    public void Put(RubyHash hash, object? key, object? value)
    {
        if (ReplacesRepeatedKey is null || !hash.ContainsKey(key) || ReplacesRepeatedKey(key))
            hash[key] = value;
    }

    /// <summary>Reads a decimal number with a fraction or an exponent.</summary>
    public object Float(ReadOnlySpan<char> text) =>
        KeepDigits ? ExactNumber.Read(text) : double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
