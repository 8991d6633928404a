using System.Runtime.InteropServices;

namespace Nomen.Cli.Output;

/// <summary>Writes to a pipe or a socket, and waits when one that does not block is full.</summary>
/// <remarks>A FileStream fails there, without saying how much it has written.</remarks>
internal sealed partial class UnixPipe(int descriptor) : OneWayStream(FileAccess.Write)
{
    private const int Interrupted = 4;
    private const short Writable = 4;

    /// <summary>The error number EAGAIN.</summary>
    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = WriteSome(descriptor, buffer, buffer.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
                buffer = buffer[(int)written..];
            else if (error == WouldBlock)
                _ = Poll([new(descriptor, Writable, 0)], count: 1, Timeout.Infinite);
            else if (error != Interrupted)
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(Span<PollRequest> requests, nuint count, int milliseconds);

    private readonly record struct PollRequest(int Descriptor, short Wanted, short Happened);
}
