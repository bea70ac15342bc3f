using System.Text;
using PatchMonteCarlo.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return CommandLine.Run(args, new(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected));
