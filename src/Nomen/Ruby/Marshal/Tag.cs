namespace Nomen.Ruby;

/// <summary>The byte that starts each value of Marshal data.</summary>
internal enum Tag : byte
{
    Nil = (byte)'0',
    True = (byte)'T',
    False = (byte)'F',
    Fixnum = (byte)'i',
    Bignum = (byte)'l',
    Float = (byte)'f',
    Symbol = (byte)':',
    SymbolLink = (byte)';',
    Link = (byte)'@',
    String = (byte)'"',
    Regexp = (byte)'/',
    Array = (byte)'[',
    Hash = (byte)'{',
    HashWithDefault = (byte)'}',
    Object = (byte)'o',
    Struct = (byte)'S',
    Dump = (byte)'u',
    MarshalDump = (byte)'U',
    Data = (byte)'d',
    Class = (byte)'c',
    Module = (byte)'m',
    ClassOrModule = (byte)'M',

    // These three stand before another.
    WithVariables = (byte)'I',
    Extended = (byte)'e',
    Subclass = (byte)'C',
}
