using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Literals;

/// <summary>What every generated interceptor needs.</summary>
internal static class Interception
{
    public const string Namespace = "Nomen.Generated";

    public const string AttributeSource = """
        namespace System.Runtime.CompilerServices
        {
            [global::System.Diagnostics.Conditional("NOMEN_KEEP_LOCATIONS")]
            [global::System.AttributeUsage(global::System.AttributeTargets.Method, AllowMultiple = true)]
            file sealed class InterceptsLocationAttribute : global::System.Attribute
            {
                public InterceptsLocationAttribute(int version, string data) { }
            }
        }
        """;

    /// <summary>The attribute that makes a method stand for this call. Null if none can.</summary>
    public static string? AttributeFor(InvocationExpressionSyntax call, SemanticModel model, CancellationToken cancellation) =>
        IsAllowed((CSharpParseOptions)call.SyntaxTree.Options) && !HasTwin(call.SyntaxTree, model.Compilation, cancellation)
        && model.GetInterceptableLocation(call, cancellation) is { } location
            ? $"[global::System.Runtime.CompilerServices.InterceptsLocation({location.Version}, \"{location.Data}\")]"
            : null;

    // The compiler knows a file by its content, and refuses an interceptor for a call in two identical files.
    private static bool HasTwin(SyntaxTree file, Compilation compilation, CancellationToken cancellation)
    {
        IEnumerable<byte> HashOf(SyntaxTree tree) => tree.GetText(cancellation).GetContentHash();
        IEnumerable<SyntaxTree> asLong = compilation.SyntaxTrees.Where(other => other != file && other.Length == file.Length);
        return asLong.Any(other => HashOf(other).SequenceEqual(HashOf(file)));
    }

    // Where the package's build settings did not arrive, an interceptor would be an error. The calls work without one.
    private static bool IsAllowed(CSharpParseOptions options) =>
        options.LanguageVersion >= LanguageVersion.CSharp11
        && options.Features.TryGetValue("InterceptorsNamespaces", out string? namespaces)
        && namespaces.Split(';').Contains(Namespace);
}
