using System.Linq.Expressions;
using System.Reflection;
using Nomen.Text;

namespace Nomen.Dispatch.Overloads;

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
    public static int IndexOf(Parameter[] parameters, string keyword)
    {
        int exact = Array.FindIndex(parameters, each => each.Name == keyword);
        return exact >= 0 ? exact : Array.FindIndex(parameters, each => each.IsSpelled(keyword));
    }

    public Expression ExpressDefault() => Default is null ? Expression.Default(Type) : Expression.Constant(Default);

    public override string ToString() => $"{TypeNames.Short(Type)} {Keyword}";

    private bool IsSpelled(string keyword) => Keyword == keyword || Keyword == NameStyles.JoinNumbers(keyword);
}
