using System.Reflection;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>A parameter that a caller's argument goes to.</summary>
internal sealed record Parameter(string Name, Type Type, bool IsOptional = false, object? Default = null)
{
    public string Keyword { get; } = NameStyles.Snake(Name);

    public static Parameter Of(ParameterInfo parameter)
    {
        Type type = parameter.ParameterType.IsByRef ? parameter.ParameterType.GetElementType()! : parameter.ParameterType;
        object? value = !type.ContainsGenericParameters && parameter.HasDefaultValue ? parameter.DefaultValue : null;

        // Metadata holds the default of a nullable enum as a bare number.
        if (value is not null && Nullable.GetUnderlyingType(type) is { IsEnum: true } enumType)
            value = Enum.ToObject(enumType, value);

        return new(parameter.Name ?? "", type, parameter.IsOptional, value);
    }

    /// <summary>The parameter that a keyword names, exactly or as Ruby would spell it; else -1.</summary>
    public static int IndexOf(Parameter[] parameters, string keyword) => Array.FindIndex(parameters, each => each.Name == keyword) is >= 0 and int exact
        ? exact
        : Array.FindIndex(parameters, each => each.Keyword == keyword || each.Keyword == NameStyles.JoinNumbers(keyword));
}
