using Spectre.Console;

namespace Nomen.Cli.Input;

/// <summary>Shows how far a file has been read, when that takes long and someone is watching.</summary>
internal static class InputProgress
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500), Tick = TimeSpan.FromMilliseconds(100);

    public static void Run(InputFile file, Terminal terminal, Action read)
    {
        if (!terminal.ErrorIsScreen)
        {
            read();
            return;
        }

        Task reading = Task.Run(read);
        if (Task.WaitAny([reading], Patience) < 0)
            Show(file, terminal, reading);

        reading.GetAwaiter().GetResult();
    }

    private static void Show(InputFile file, Terminal terminal, Task reading)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) });

        // The bar hides the cursor, and Ctrl-C ends the process before it can bring it back.
        Console.CancelKeyPress += (_, _) => console.Cursor.Show();
        string name = Markup.Escape(Terminal.Printable(Path.GetFileName(file.Name)));
        console.Progress().AutoClear(true).Columns(new TaskDescriptionColumn(), new ProgressBarColumn()).Start(context =>
        {
            ProgressTask task = context.AddTask(name, maxValue: file.Size ?? double.MaxValue).IsIndeterminate(file.Size is null);
            do
                task.Value(file.BytesRead).Description = $"{name}  {ByteSize.Format(file.BytesRead)}";
            while (Task.WaitAny([reading], Tick) < 0);
        });
    }
}
