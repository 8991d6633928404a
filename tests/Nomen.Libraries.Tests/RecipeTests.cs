using Nomen.Tests;

// The recipes print to the console, and some libraries keep their settings in statics.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Nomen.Libraries.Tests;

public class RecipeTests
{
    public static TheoryData<string, int> Snippets => Manual.Snippets();

    [Theory]
    [MemberData(nameof(Snippets))]
    public void A_recipe_compiles_without_warnings_and_prints_what_its_comments_say(string page, int index) => Manual.AssertPrintsItsComments(page, index);
}
