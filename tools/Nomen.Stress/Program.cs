using System.Globalization;
using Nomen.Stress;
using SharpFuzz;

switch (args)
{
    case ["fuzz", var target]:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            FuzzTargets.Run(target, input.ToArray());
        });
        return 0;
    case ["replay", var target, var path]:
        FuzzTargets.Run(target, File.ReadAllBytes(path));
        return 0;
    case ["soak", var minutes]:
        Soak.Run(TimeSpan.FromMinutes(double.Parse(minutes, CultureInfo.InvariantCulture)));
        return 0;
    default:
        Console.Error.WriteLine("Usage: fuzz TARGET | replay TARGET FILE | soak MINUTES, where TARGET is literal, marshal, yaml, utf8 or files");
        return 2;
}
