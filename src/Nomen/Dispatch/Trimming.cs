namespace Nomen.Dispatch;

/// <summary>The reasons given by the trimming and AOT annotations.</summary>
internal static class Trimming
{
    public const string FindsMembers = "Members are found by name at run time, and trimming may remove them. Typed ToProc is safe.";
    public const string MakesCode =
        "The call may need array types or call sites that were not compiled ahead of time. Typed ToProc is safe.";
}
