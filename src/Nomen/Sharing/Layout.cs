using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nomen.Sharing;

/// <summary>Where the objects of one type hold references, also inside structs and array elements.</summary>
/// <remarks>
/// Reflection can read and write a field, but not compare and exchange it. So each type gets a method that takes its
/// fields' addresses.
/// </remarks>
[RequiresUnreferencedCode("It finds fields by reflection.")]
[RequiresDynamicCode("It emits a method.")]
internal sealed class Layout
{
    private const BindingFlags OwnFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // Weak, so that a type can be unloaded.
    private static readonly ConditionalWeakTable<Type, Layout> Known = [];

    private readonly Slots? _visit;
    private readonly int _elementSize;

    private Layout(Type type, Access access)
    {
        Type = type;
        Access = access;
        IsCollectionPart = Borders.IsCollectionPart(type);
        if (Access == Access.Closed)
            return;

        Type[] parameters = [typeof(object), typeof(byte).MakeByRefType(), typeof(SlotVisitor)];
        var method = new DynamicMethod("Visit", returnType: null, parameters, typeof(Layout).Module, skipVisibility: true);
        ILGenerator code = method.GetILGenerator();
        if (type.IsArray)
        {
            _elementSize = RuntimeHelpers.SizeOf(type.GetElementType()!.TypeHandle);
            EmitValue(code, type.GetElementType()!, () => code.Emit(OpCodes.Ldarg_1));
        }
        else
        {
            Comparers = KeyComparers.Of(type, FieldsOf(type));
            EmitFields(code, type, () =>
            {
                code.Emit(OpCodes.Ldarg_0);
                code.Emit(type.IsValueType ? OpCodes.Unbox : OpCodes.Castclass, type);
            });
        }

        code.Emit(OpCodes.Ret);
        _visit = MayHoldStrings || MayHoldObjects ? method.CreateDelegate<Slots>() : null;
    }

    private delegate void Slots(object target, ref byte element, SlotVisitor visitor);

    public Type Type { get; }

    public Access Access { get; }

    public bool IsCollectionPart { get; }

    public bool MayHoldStrings { get; private set; }

    /// <summary>Whether a slot can hold anything but a string.</summary>
    public bool MayHoldObjects { get; private set; }

    /// <summary>Gets each comparer by which an object may compare strings.</summary>
    public Func<object, object?>[] Comparers { get; } = [];

    public static Layout Of(Type type) => Known.GetValue(type, Create);

    /// <param name="target">An object of just this type.</param>
    /// <param name="visitor">Is shown its slots.</param>
    public void Visit(object target, SlotVisitor visitor)
    {
        if (_visit is null)
            return;

        if (_elementSize == 0)
        {
            _visit(target, ref Unsafe.NullRef<byte>(), visitor);
            return;
        }

        // The elements of an array of any rank lie in one row.
        var array = (Array)target;
        ref byte first = ref MemoryMarshal.GetArrayDataReference(array);
        for (long i = 0, count = array.LongLength; i < count; i++)
            _visit(target, ref Unsafe.Add(ref first, (nint)(i * _elementSize)), visitor);
    }

    private static Layout Create(Type type)
    {
        try
        {
            return new(type, Borders.Of(type));
        }
        catch (Exception error) when (error is FileNotFoundException or FileLoadException or TypeLoadException)
        {
            // A field's type is in an optional assembly that is missing.
            return new(type, Access.Closed);
        }
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(OwnFields).Concat(FieldsOf(type.BaseType));

    private void EmitFields(ILGenerator code, Type owner, Action loadOwner)
    {
        // An inline array declares its first element, and the others follow it.
        int count = (owner.IsValueType ? owner.GetCustomAttribute<InlineArrayAttribute>()?.Length : null) ?? 1;
        foreach (FieldInfo field in FieldsOf(owner))
        {
            for (int i = 0; i < count; i++)
            {
                int offset = i * RuntimeHelpers.SizeOf(field.FieldType.TypeHandle);
                EmitValue(code, field.FieldType, () =>
                {
                    loadOwner();
                    code.Emit(OpCodes.Ldflda, field);
                    code.Emit(OpCodes.Ldc_I4, offset);
                    code.Emit(OpCodes.Add);
                });
            }
        }
    }

    private void EmitValue(ILGenerator code, Type type, Action loadAddress)
    {
        if (type.IsPointer || type.IsFunctionPointer)
            return;

        if (type.IsValueType)
        {
            if (Borders.Of(type) != Access.Closed)
                EmitFields(code, type, loadAddress);

            return;
        }

        MayHoldStrings |= typeof(string).IsAssignableTo(type);
        MayHoldObjects |= type != typeof(string);
        code.Emit(OpCodes.Ldarg_2);
        loadAddress();
        code.Emit(OpCodes.Callvirt, typeof(SlotVisitor).GetMethod(nameof(SlotVisitor.Visit))!);
    }
}
