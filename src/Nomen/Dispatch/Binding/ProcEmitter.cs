using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Binding;

/// <summary>Writes a proc that only forwards to a method as the C# compiler would write the lambda: as a method of a class.</summary>
/// <remarks>
/// The JIT inlines such a delegate where its profile shows that a call site always gets it. It never does that for a
/// compiled expression tree, which is therefore five times as slow in a tight loop.
/// </remarks>
[RequiresDynamicCode(Trimming.MakesCode)]
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal static class ProcEmitter
{
    private static readonly Lock Gate = new();

    // Emitted code is never freed, so each proc is made once, even if its symbol dies and comes back.
    private static readonly Dictionary<(Type Delegate, MethodInfo Method), Delegate> Emitted = [];

    /// <returns>Null if the call needs a conversion, or involves a type that must stay collectible.</returns>
    public static Delegate? TryEmit(Type delegateType, MethodInfo method)
    {
        Type[] signature = delegateType.GenericTypeArguments, parameters = signature[..^1];
        IEnumerable<Type> expected = method.GetParameters().Select(parameter => parameter.ParameterType);
        IEnumerable<Type> passed = parameters.Skip(method.IsStatic ? 0 : 1);
        if (delegateType.IsCollectible || method.ReturnType != signature[^1] || !passed.SequenceEqual(expected))
            return null;

        lock (Gate)
        {
            return Emitted.TryGetValue((delegateType, method), out Delegate? proc)
                ? proc
                : Emitted[(delegateType, method)] = Emit(delegateType, method, parameters);
        }
    }

    private static Delegate Emit(Type delegateType, MethodInfo method, Type[] parameters)
    {
        // The member is public, but its type need not be.
        ConstructorInfo ignoreChecks = typeof(IgnoresAccessChecksToAttribute).GetConstructor([typeof(string)])!;
        var access = AssembliesOf(delegateType).Concat(AssembliesOf(method.DeclaringType!)).Distinct()
            .Select(assembly => new CustomAttributeBuilder(ignoreChecks, [assembly.GetName().Name]));
        TypeBuilder type = AssemblyBuilder.DefineDynamicAssembly(new("Nomen.Procs"), AssemblyBuilderAccess.Run, access)
            .DefineDynamicModule("Nomen.Procs").DefineType("Proc", TypeAttributes.Sealed);

        ILGenerator il = type.DefineMethod(method.Name, MethodAttributes.Public, method.ReturnType, parameters).GetILGenerator();
        bool onStruct = !method.IsStatic && parameters[0].IsValueType;
        il.Emit(onStruct ? OpCodes.Ldarga_S : OpCodes.Ldarg_S, (byte)1);
        if (parameters.Length > 1)
            il.Emit(OpCodes.Ldarg_2);

        bool isDirect = method.IsStatic || (onStruct && method.DeclaringType == parameters[0]);
        if (onStruct && !isDirect)
            il.Emit(OpCodes.Constrained, parameters[0]);

        il.Emit(isDirect ? OpCodes.Call : OpCodes.Callvirt, method);
        il.Emit(OpCodes.Ret);

        Type made = type.CreateType();
        MethodInfo forwarder = made.GetMethod(method.Name, BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)!;
        return forwarder.CreateDelegate(delegateType, Activator.CreateInstance(made));
    }

    private static IEnumerable<Assembly> AssembliesOf(Type type) => type.HasElementType
        ? AssembliesOf(type.GetElementType()!)
        : type.GenericTypeArguments.SelectMany(AssembliesOf).Append(type.Assembly);
}
