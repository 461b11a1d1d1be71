using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sedum.Cli.Shell;

/// <summary>The streams and signals of one run. Tests give their own streams.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, Func<TextWriter> openError) : IDisposable
{
    private readonly List<IDisposable> signals = [];
    private readonly HashSet<string> temporaryFiles = [];
    private CancellationTokenSource? gentleStop;

    public Stream Output { get; } = output;

    public TextWriter Error => field ??= openError();

    /// <summary>Whether standard error is a terminal, on which a progress bar makes sense.</summary>
    public bool IsInteractive { get; private init; }

    public static Terminal OfProcess()
    {
        var terminal = new Terminal(Console.OpenStandardInput, OpenStandardOutput(), () => Console.Error)
        {
            IsInteractive = !Console.IsErrorRedirected,
        };
        foreach (PosixSignal signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
        {
            terminal.signals.Add(PosixSignalRegistration.Create(signal, terminal.OnSignal));
        }

        return terminal;
    }

    /// <summary>Whether the reader of our output has gone, as <c>head</c> does (EPIPE).</summary>
    public static bool IsBrokenPipe(IOException error) => error.HResult == 32;

    public Stream OpenInput() => openInput();

    /// <summary>Makes the next Ctrl-C cancel the returned token instead of ending the process.</summary>
    public CancellationToken CatchInterrupt() => (gentleStop ??= new CancellationTokenSource()).Token;

    /// <summary>Has a file deleted when the run ends, by a signal too, unless it has been renamed by then.</summary>
    public void DeleteAtExit(string path)
    {
        lock (temporaryFiles)
        {
            temporaryFiles.Add(path);
        }
    }

    public void Dispose()
    {
        signals.ForEach(signal => signal.Dispose());
        gentleStop?.Dispose();
        DeleteTemporaryFiles();
    }

    // The console's own stream hides a broken pipe, and a FileStream does not move the offset of a shared file.
    private static Stream OpenStandardOutput()
    {
        if (!OperatingSystem.IsWindows())
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }
        }

        return Console.OpenStandardOutput();
    }

    private void OnSignal(PosixSignalContext context)
    {
        if (context.Signal == PosixSignal.SIGINT && gentleStop is { IsCancellationRequested: false })
        {
            context.Cancel = true;
            gentleStop.Cancel();
            return;
        }

        DeleteTemporaryFiles();
    }

    private void DeleteTemporaryFiles()
    {
        lock (temporaryFiles)
        {
            foreach (string path in temporaryFiles.Where(File.Exists))
            {
                File.Delete(path);
            }
        }
    }
}
