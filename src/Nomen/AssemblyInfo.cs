// Every stack buffer in this assembly is written before it is read, so zeroing it first is wasted work.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
