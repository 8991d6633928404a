using System.Runtime.CompilerServices;
using Nomen.Ruby;

namespace Tour;

/// <summary>Prints Ruby, the C# that does the same, and what the C# gave.</summary>
internal static class Page
{
    public static void Heading(string title) => Console.WriteLine($"\n== {title}\n");

    /// <summary>Prints how a variable is made, and gives its value.</summary>
    public static T Let<T>(string name, string ruby, T value, [CallerArgumentExpression(nameof(value))] string csharp = "")
    {
        Console.WriteLine($"  Ruby  {name} = {ruby}\n  C#    var {name} = {csharp};\n");
        return value;
    }

    public static void Do(string ruby, Action run, [CallerArgumentExpression(nameof(run))] string csharp = "")
    {
        Console.WriteLine($"  Ruby  {ruby}\n  C#    {csharp["() => ".Length..]};\n");
        run();
    }

    public static void Show(string ruby, Func<object?> run, [CallerArgumentExpression(nameof(run))] string csharp = "")
    {
        Console.WriteLine($"  Ruby  {ruby}\n  C#    {csharp["() => ".Length..]}");
        try
        {
            Console.WriteLine($"        => {RubyLiteral.Inspect(run())}\n");
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException or MissingMethodException)
        {
            Console.WriteLine($"        !! {error.Message}\n");
        }
    }
}
