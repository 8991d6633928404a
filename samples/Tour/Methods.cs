using Nomen;
using Nomen.Dispatch;
using static Tour.Page;

namespace Tour;

internal sealed record Product(string Name, decimal Price)
{
    public string Ship(string toCity, bool express = false) => $"{Name} to {toCity}{(express ? ", express" : "")}";
}

internal sealed class User : OpenObject;

internal static class Methods
{
    public static void SendAndToProc()
    {
        Heading("send and &:name");
        var tea = NewTea();
        var products = Let("products", "[tea, Product.new(\"pot\", 2)]", new[] { tea, new("pot", 2m) });
        Show("tea.send(:price)", () => tea.Send(Sym.price));
        Show("tea.send(:prise)", () => tea.Send(Sym.prise));
        Show("products.sort_by(&:price).map(&:name)", () => products.OrderBy(Sym.price).Select(Sym.name));
        Show("(1..4).inject(:+)", () => Enumerable.Range(1, 4).Aggregate("+"));
    }

    public static void GeneratedAccessors()
    {
        Heading("Generated accessors");
        dynamic user = Let("user", "User.new  # in C#, User is an OpenObject, and the variable is dynamic", new User());
        Do("User.attr_accessor :role", () => OpenClass.AttrAccessor<User>(Sym.role));
        Do("User.define_method(:admin?) { role == :admin }", () => OpenClass.DefineMethod<User>(Sym.admin.ToPredicate(), (dynamic self) => self.Role == Sym.admin));
        Show("user.role = :admin", () => user.Role = Sym.admin);
        Show("user.admin?", () => user.IsAdmin);
    }

    public static void KeywordArguments()
    {
        Heading("Keyword arguments");
        var tea = NewTea();
        Show("tea.send(:ship, express: true, to_city: \"Oslo\")", () => tea.Send(Sym.ship, Sym.Keywords(express: true, to_city: "Oslo")));
        Show("tea.send(:ship, express: true)", () => tea.Send(Sym.ship, Sym.Keywords(express: true)));
    }

    public static void UserInput()
    {
        Heading("Names from user input");
        var tea = NewTea();
        var columns = Let("columns", "%w[name price]", new AllowListDispatcher(SymbolSet.Of("name", "price")));
        Show("tea.public_send(\"price\") if columns.include?(\"price\")", () => columns.Send(tea, "price"));
        Show("# the same, for \"instance_eval\"", () => columns.Send(tea, "instance_eval"));
        Show("# and that input left no symbol behind", () => Symbol.TryGet("instance_eval", out _));
    }

    private static Product NewTea() => Let("tea", "Product.new(\"tea\", 4.5)  # it has name, price and ship(to_city:, express: false)", new Product("tea", 4.5m));
}
