using System.Text;
using System.Text.Unicode;
using Nomen.Sharing;
using Nomen.Table;

namespace Nomen.Tests.Table;

/// <summary>A table of its own, used as symbols or shared strings use theirs. An object's name is its ToString.</summary>
internal abstract class Door
{
    public abstract object Intern(string name);

    public abstract object Intern(ReadOnlySpan<char> name);

    public abstract object Intern(ReadOnlySpan<byte> name);

    public abstract object Lookup(string name);

    public abstract object Lookup(ReadOnlySpan<byte> name);

    public abstract int Sweep();

    public abstract Census Measure();
}

internal abstract class Door<THeld>(ulong spread) : Door where THeld : struct, IHeld
{
    protected WeakTable<THeld> Table { get; } = new(spread);

    public override int Sweep() => Table.Sweep();

    public override Census Measure() => Table.Measure();
}

internal sealed class SymbolDoor(ulong spread) : Door<HeldSymbol>(spread)
{
    public override object Intern(string name) => Table.Intern(name);

    public override object Intern(ReadOnlySpan<char> name) => Table.Intern(name);

    public override object Intern(ReadOnlySpan<byte> name) => Table.Intern(name);

    public override object Lookup(string name) => Table.Lookup(name);

    public override object Lookup(ReadOnlySpan<byte> name) => Table.Lookup(name);
}

internal sealed class StringDoor(ulong spread) : Door<HeldString>(spread)
{
    // A copy, since the table would take a literal itself, which never dies.
    public override object Intern(string name) => Table.Share(new string(name));

    public override object Intern(ReadOnlySpan<char> name) => Table.Share(name);

    public override object Intern(ReadOnlySpan<byte> name) => Table.Share(name);

    public override object Lookup(string name) => Table.Find(name);

    public override object Lookup(ReadOnlySpan<byte> name) => Table.Guess(name) ?? (Utf8.IsValid(name) ? Lookup(Encoding.UTF8.GetString(name)) : null);
}
