using System.Text;
using PatchMonteCarlo.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// The signal arrives on another thread, perhaps after the command has ended. So this is never disposed.
var fileLimit = StopSignals.IgnoreFileLimit();
int status = CommandLine.Run(args, Terminal.OfConsole());
GC.KeepAlive(fileLimit);
return status;
