using Nomen.Cli;

return Tool.Run(args, Terminal.OfProcess());
