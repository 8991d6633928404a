using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Input;

namespace Nomen.Cli.Heap.Dumps;

/// <summary>Finds the native library that explains a runtime's data. Loading it runs its code, so no path from a dump is trusted.</summary>
/// <remarks>
/// ClrMD sees no version in dumps from Linux, so its own check is off. Instead, the runtime beside the library must be
/// the very build that the dump has.
/// </remarks>
internal static class DebuggingLibrary
{
    public static ClrRuntime Load(ClrInfo clr, string? named, Func<string, InputException> error)
    {
        string path = PathFor(clr, named, error);
        try
        {
            return clr.CreateRuntime(path, ignoreMismatch: true);
        }
        catch (Exception cause) when (named is not null)
        {
            // ClrMD has no one type for this.
            throw new InputException(named, $"this does not work as the debugging library of {clr.ModuleInfo.FileName} "
                + $"({cause.Message.TrimEnd('.')}); --dac takes the {FileName("mscordaccore")} of that very runtime");
        }
    }

    private static string PathFor(ClrInfo clr, string? named, Func<string, InputException> error)
    {
        IDataReader dump = clr.DataTarget.DataReader;
        if (!RuntimeInformation.IsOSPlatform(dump.TargetPlatform) || dump.Architecture != RuntimeInformation.ProcessArchitecture)
            throw error($"this dump is from {dump.TargetPlatform} on {dump.Architecture}; run nomen on such a machine");

        if (named is null)
        {
            IEnumerable<string> folders = InstalledRuntimes().Where(folder => IsSameBuild(clr, folder));
            return folders.Select(folder => Path.Combine(folder, FileName("mscordaccore"))).FirstOrDefault()
                ?? throw error($"the runtime of this dump ({clr.ModuleInfo.FileName}) is not installed here; install that version, "
                    + $"or pass its {FileName("mscordaccore")} with --dac if you trust it");
        }

        string path = Path.GetFullPath(named), beside = Path.GetDirectoryName(path)!;
        if (!File.Exists(path))
            throw new InputException(named, $"there is no such file; --dac takes the runtime's {FileName("mscordaccore")}");

        return !File.Exists(Path.Combine(beside, FileName("coreclr"))) || IsSameBuild(clr, beside)
            ? path
            : throw new InputException(named, $"this belongs to another build than the dump's runtime, {clr.ModuleInfo.FileName}");
    }

    private static string FileName(string library) =>
        OperatingSystem.IsWindows() ? $"{library}.dll" : OperatingSystem.IsMacOS() ? $"lib{library}.dylib" : $"lib{library}.so";

    private static IEnumerable<string> InstalledRuntimes()
    {
        List<string> shelves = [Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), ".."))];
        if (Environment.GetEnvironmentVariable("DOTNET_ROOT") is [_, ..] root)
            shelves.Add(Path.Combine(root, "shared", "Microsoft.NETCore.App"));

        return shelves.Where(Directory.Exists).SelectMany(Directory.GetDirectories);
    }

    private static bool IsSameBuild(ClrInfo clr, string folder)
    {
        string path = Path.Combine(folder, FileName("coreclr"));
        if (!File.Exists(path))
            return false;

        using FileStream runtime = File.OpenRead(path);
        if (OperatingSystem.IsWindows())
        {
            var headers = new PEHeaders(runtime);
            return headers.CoffHeader.TimeDateStamp == clr.IndexTimeStamp && headers.PEHeader?.SizeOfImage == clr.IndexFileSize;
        }

        // Both ELF and Mach-O keep the build's id among the headers at the start.
        byte[] start = new byte[16 << 10];
        runtime.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return clr.BuildId.Length >= 16 && start.AsSpan().IndexOf(clr.BuildId.AsSpan()) >= 0;
    }
}
