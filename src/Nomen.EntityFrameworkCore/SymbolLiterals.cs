using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.Json;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.Extensions.DependencyInjection;

namespace Nomen.EntityFrameworkCore;

/// <summary>Teaches <c>dotnet ef dbcontext optimize</c> to write a symbol as C#, for a default value or a discriminator.</summary>
/// <remarks>
/// The tool asks a value's type mapping for that, and a symbol has the provider's own mapping for strings. So only the
/// part of the tool that writes C# is given another. It is made by name, since applications do not ship its assembly.
/// </remarks>
internal sealed class SymbolLiterals : IDesignTimeServices
{
    private const string Writer = "Microsoft.EntityFrameworkCore.Design.Internal.CSharpHelper, Microsoft.EntityFrameworkCore.Design";

    public void ConfigureDesignTimeServices(IServiceCollection serviceCollection) => serviceCollection.AddSingleton(services =>
    {
        var source = new Source(services.GetRequiredService<ITypeMappingSource>());
        return (ICSharpHelper)ActivatorUtilities.CreateInstance(services, Type.GetType(Writer, throwOnError: true)!, source);
    });

    private sealed class Literal(Type type) : CoreTypeMapping(new CoreTypeMappingParameters(type))
    {
        private static readonly MethodInfo OfName = new Func<string, Symbol>(Symbol.Of).Method;
        private static readonly MethodInfo OfNames = new Func<IEnumerable<string>, SymbolSet>(SymbolSet.Of).Method;

        public override Expression GenerateCodeLiteral(object value) => value is SymbolSet set
            ? Expression.Call(OfNames, Expression.NewArrayInit(typeof(string), set.Select(member => Expression.Constant(member.Name))))
            : Expression.Call(OfName, Expression.Constant(((Symbol)value).Name));

        public override CoreTypeMapping WithComposedConverter(
            ValueConverter? converter,
            ValueComparer? comparer = null,
            ValueComparer? keyComparer = null,
            CoreTypeMapping? elementMapping = null,
            JsonValueReaderWriter? jsonValueReaderWriter = null) => this;

        protected override CoreTypeMapping Clone(CoreTypeMappingParameters parameters) => this;
    }

    private sealed class Source(ITypeMappingSource others) : ITypeMappingSource
    {
        public CoreTypeMapping? FindMapping(Type type) =>
            type == typeof(Symbol) || type == typeof(SymbolSet) ? new Literal(type) : others.FindMapping(type);

        public CoreTypeMapping? FindMapping(IProperty property) => others.FindMapping(property);

        public CoreTypeMapping? FindMapping(IElementType elementType) => others.FindMapping(elementType);

        [Obsolete("As in the interface.")]
        public CoreTypeMapping? FindMapping(MemberInfo member) => others.FindMapping(member);

        public CoreTypeMapping? FindMapping(MemberInfo member, IModel model, bool useAttributes) =>
            others.FindMapping(member, model, useAttributes);

        public CoreTypeMapping? FindMapping(Type type, IModel model, CoreTypeMapping? elementMapping = null) =>
            others.FindMapping(type, model, elementMapping);
    }
}
