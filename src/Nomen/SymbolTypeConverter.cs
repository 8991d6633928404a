using System.ComponentModel;
using System.Globalization;

namespace Nomen;

/// <summary>Lets configuration and model binders make a symbol of a string. The base class converts back.</summary>
internal sealed class SymbolTypeConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string name ? Symbol.Parse(name, culture) : base.ConvertFrom(context, culture, value);
}
