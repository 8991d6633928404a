using System.Globalization;
using System.Xml.Linq;

namespace Nomen.Cli.Heap.Reports;

/// <summary>Draws the strings by owner as nested boxes, whose heights are their sizes.</summary>
internal static class Icicle
{
    public static XElement Of(PictureNode root) => Html.Of(
        "figure",
        Html.Of(
            "figcaption",
            Html.Of("span", Html.Class("key"), Html.Of("i", Html.Class("saved")), "Sharing would save"),
            Html.Of("span", Html.Class("key"), Html.Of("i"), "Stays"),
            Html.Of("span", Html.Class("note"), "Height is size. Arrows move, Enter or a click zooms in, and Escape zooms out.")),
        Html.Of(
            "div",
            Html.Class("icicle"),
            new XAttribute("role", "group"),
            new XAttribute("aria-label", "Strings by owner"),
            Node(root, root, root)),
        Html.Of("p", Html.Class("detail"), Describe(root)));

    private static XElement Node(PictureNode node, PictureNode parent, PictureNode root)
    {
        PictureNode[] children = [.. node.ChildrenToShow(root.Bytes).Select(child => child.Shortened())];
        XElement box = Html.Of(
            "button",
            Html.Attribute("aria-label", Describe(node)),
            new XAttribute("style", $"--saved:{Percent(node.SavedBytes, node.Bytes)}"),
            Html.Of("span", Html.Of("b", node.Label), " ", Html.Of("small", ByteSize.Format(node.Bytes))));
        XElement? below = children is [] ? null : Html.Of("div", Html.Class("below"), children.Select(child => Node(child, node, root)));
        return Html.Of("div", Html.Class("node"), new XAttribute("style", $"--share:{Percent(node.Bytes, parent.Bytes)}"), box, below);
    }

    private static string Describe(PictureNode node) =>
        $"{node.Path}: {ByteSize.Format(node.Bytes)}"
        + (node.SavedBytes > 0 ? $", of which sharing would save {ByteSize.Format(node.SavedBytes)}" : "");

    private static string Percent(long part, long whole) =>
        ((double)part / Math.Max(1, whole) * 100).ToString("0.###", CultureInfo.InvariantCulture) + "%";
}
