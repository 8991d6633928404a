namespace Nomen;

/// <summary>What a name would be in Ruby source.</summary>
/// <remarks>Thread safety: immutable.</remarks>
public enum SymbolKind
{
    /// <summary>A name that needs quotes, such as <c>:"foo-bar"</c>.</summary>
    Other,

    /// <summary><c>:name</c>. Keywords count, since they can name methods.</summary>
    Local,

    /// <summary><c>:Name</c></summary>
    Constant,

    /// <summary><c>:@name</c></summary>
    InstanceVariable,

    /// <summary><c>:@@name</c></summary>
    ClassVariable,

    /// <summary><c>:$name</c>, <c>:$1</c> or <c>:$!</c></summary>
    GlobalVariable,

    /// <summary><c>:name=</c></summary>
    Setter,

    /// <summary><c>:empty?</c></summary>
    Predicate,

    /// <summary><c>:save!</c></summary>
    Bang,

    /// <summary><c>:+</c>, <c>:&lt;=&gt;</c>, <c>:[]=</c> and the other operators that can be defined.</summary>
    Operator,
}
