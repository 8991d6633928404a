using System.Text.RegularExpressions;

namespace Nomen.Generators.Tests;

public partial class LinkTests
{
    private static readonly string Repository = RepositoryAround(AppContext.BaseDirectory);

    [Fact]
    public void Each_link_in_the_manual_leads_to_a_file_and_a_heading()
    {
        string[] pages = [Path.Combine(Repository, "README.md"), .. Directory.GetFiles(Path.Combine(Repository, "docs"), "*.md")];
        var links = pages.SelectMany(page => Link().Matches(File.ReadAllText(page)), (page, link) => (page, link.Groups)).ToList();
        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var (file, anchor) = (link.Groups["file"].Value, link.Groups["anchor"].Value);
            string target = file is "" ? link.page : Path.Combine(Path.GetDirectoryName(link.page), file);
            Assert.True(Path.Exists(target) && (anchor is "" || AnchorsOf(target).Contains(anchor)), $"{link.page}: {file}#{anchor}");
        });
    }

    private static string RepositoryAround(string folder) =>
        File.Exists(Path.Combine(folder, "Nomen.slnx")) ? folder : RepositoryAround(Path.GetDirectoryName(folder));

    private static IEnumerable<string> AnchorsOf(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        let words = line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')
        select string.Concat(words.Where(c => char.IsLetterOrDigit(c) || c == '-'));

    [GeneratedRegex(@"\]\((?<file>[^):#]*)(?:#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();
}
