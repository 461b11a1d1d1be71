using Sedum.Cli;
using Sedum.Cli.Shell;

using var terminal = Terminal.OfProcess();
return CommandLine.Run(args, terminal);
