using Spectre.Console;

namespace Sedum.Cli.Shell;

/// <summary>A one-line progress bar that is wiped when the work ends.</summary>
internal sealed class ProgressBar(ProgressTask task) : IProgress<WorkProgress>
{
    public static T Run<T>(TextWriter error, Func<IProgress<WorkProgress>?, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(error),
            Interactive = InteractionSupport.Yes,
        });
        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                // The bar hides the cursor, and a run that Ctrl-C ends would leave it hidden.
                console.Cursor.Show();
                return work(new ProgressBar(context.AddTask("starting", maxValue: 1)));
            });
    }

    public void Report(WorkProgress value)
    {
        task.Description = Markup.Escape(value.Stage);
        task.Value = Math.Min(value.Fraction, 0.999);
    }
}
