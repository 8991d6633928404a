namespace Nomen;

/// <summary>Which letters a case method changes, and how. Ruby's options to <c>upcase</c> and its kin.</summary>
/// <remarks>Thread safety: immutable.</remarks>
public enum CaseMapping
{
    /// <summary>Full Unicode mapping, in which <c>ß</c> becomes <c>SS</c>.</summary>
    Unicode,

    /// <summary>Only A to Z. Ruby's <c>:ascii</c>.</summary>
    Ascii,

    /// <summary>Unicode, with the dotted and dotless i kept apart. As in Ruby, it has no effect on an ASCII name.</summary>
    Turkic,

    /// <summary>Unicode case folding, for <see cref="Symbol.Downcase"/> only. Ruby's <c>:fold</c>.</summary>
    Fold,
}
