using System.Diagnostics.CodeAnalysis;

namespace Nomen.Ruby;

/// <summary>The containers that a walk must not enter again: those that it is inside, and those that lead back to one.</summary>
/// <remarks>
/// So a walk ends on a cycle, and takes each of its values once. A value that is only shared is walked each time.
/// Nomen.Yaml compiles this file too.
/// </remarks>
/// <typeparam name="T">What stands for a container when it is met again.</typeparam>
/// <param name="remembersAll">Whether shared values are entered only once as well.</param>
internal sealed class Visits<T>(bool remembersAll = false)
{
    private readonly Dictionary<object, T> _marks = new(ReferenceEqualityComparer.Instance);
    private int _returns;

    public bool TryRecall(object container, [MaybeNullWhen(false)] out T mark)
    {
        bool isKnown = _marks.TryGetValue(container, out mark);
        _returns += isKnown ? 1 : 0;
        return isKnown;
    }

    /// <returns>What to dispose of on leaving the container.</returns>
    public Visit Enter(object container, T mark)
    {
        _marks[container] = mark;
        return new(this, container, _returns);
    }

    private void Leave(object container, int returnsBefore)
    {
        if (!remembersAll && _returns == returnsBefore)
            _marks.Remove(container);
    }

    internal readonly struct Visit(Visits<T> visits, object container, int returnsBefore) : IDisposable
    {
        public void Dispose() => visits.Leave(container, returnsBefore);
    }
}
