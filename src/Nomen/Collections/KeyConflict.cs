namespace Nomen;

/// <summary>What to do when two keys become one, as <c>:id</c> and <c>"id"</c> do when keys are symbolized.</summary>
/// <remarks>Thread safety: immutable.</remarks>
public enum KeyConflict
{
    /// <summary>Throw an <see cref="ArgumentException"/> that names the key.</summary>
    Error,

    /// <summary>Keep the first value.</summary>
    KeepFirst,

    /// <summary>Keep the last value, in the first key's place, as Ruby does.</summary>
    KeepLast,
}
