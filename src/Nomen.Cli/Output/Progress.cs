using Spectre.Console;

namespace Nomen.Cli.Output;

/// <summary>Shows how far some work has come, when it takes long and someone is watching.</summary>
internal static class Progress
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500), Tick = TimeSpan.FromMilliseconds(100);

    /// <param name="terminal">Where to show it.</param>
    /// <param name="title">What is being done.</param>
    /// <param name="total">The bytes in all, if that is known.</param>
    /// <param name="done">Gives the bytes so far. It is called from another thread than the work.</param>
    /// <param name="work">The work.</param>
    public static void Run(Terminal terminal, string title, long? total, Func<long> done, Action work)
    {
        if (!terminal.ErrorIsScreen)
        {
            work();
            return;
        }

        Task working = Task.Run(work);
        if (Task.WaitAny([working], Patience) < 0)
            Show(terminal, Markup.Escape(Terminal.Printable(title)), total, done, working);

        working.GetAwaiter().GetResult();
    }

    private static void Show(Terminal terminal, string title, long? total, Func<long> done, Task working)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) });

        // The bar hides the cursor, and Ctrl-C ends the process before it can bring it back.
        Console.CancelKeyPress += (_, _) => console.Cursor.Show();
        console.Progress().AutoClear(true).Columns(new TaskDescriptionColumn(), new ProgressBarColumn()).Start(context =>
        {
            ProgressTask task = context.AddTask(title, maxValue: total ?? double.MaxValue).IsIndeterminate(total is null);
            do
                task.Value(done()).Description = $"{title}  {ByteSize.Format(done())}";
            while (Task.WaitAny([working], Tick) < 0);
        });
    }
}
