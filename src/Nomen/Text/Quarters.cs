using System.Runtime.CompilerServices;

namespace Nomen.Text;

/// <summary>Covers any length from 4 to 16 with four runs of four, which overlap as needed.</summary>
/// <remarks>Lengths vary at random in real text, so a branch on one is often mispredicted. This takes none.</remarks>
internal static class Quarters
{
    /// <summary>The runs start at 0, Inset, Last - Inset and Last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (nuint Inset, nuint Last) Of(int length) => ((nuint)(uint)length / 8 * 4, (nuint)(uint)length - 4);
}
