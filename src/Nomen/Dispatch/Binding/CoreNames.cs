using System.Diagnostics.CodeAnalysis;
using Nomen.Dispatch.Core;
using Nomen.Dispatch.Overloads;

namespace Nomen.Dispatch.Binding;

/// <summary>Ranks Ruby's own methods among a type's members, and adds the two that themselves find a name.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class CoreNames
{
    private static readonly Candidate[] All =
    [
        .. Ranked(Rank.Builtin, CoreTable.Builtins),
        .. Ranked(Rank.Builtin, CoreTable.Read(typeof(Procs))),
        .. Ranked(Rank.Core, CoreTable.Read(typeof(ObjectMethods))),
        .. Ranked(Rank.Reflective, CoreTable.Read(typeof(ReflectiveMethods))),
        .. Ranked(Rank.Reflective, CoreTable.Read(typeof(Questions))),
    ];

    public static IEnumerable<Candidate> For(Type receiver) =>
        All.Where(candidate => Conversion.ForCore(receiver, candidate.Overload.ReceiverParameter!) is { IsByValue: false });

    private static IEnumerable<Candidate> Ranked(Rank rank, IEnumerable<CoreMethod> methods) =>
        methods.Select(method => new Candidate(method.Name, method.Overload, rank, IsListed: true));

    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    private static class Procs
    {
        [Ruby("to_proc")]
        public static Func<object?, object?> ToProc(Symbol self) => self.ToProc();
    }

    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    private static class Questions
    {
        [Ruby("respond_to?")]
        public static bool RespondsTo(object? self, Symbol name, bool includeAll = false) => self.RespondsTo(name, includeAll);

        [Ruby("respond_to?")]
        public static bool RespondsTo(object? self, string name, bool includeAll = false) =>
            self is OpenObject ? self.RespondsTo(Symbol.Of(name), includeAll) : Router.HasMember(self, name, publicOnly: !includeAll);
    }
}
