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
    private static readonly Product Tea = new("tea", 4.5m);

    public static void SendAndToProc()
    {
        Heading("send and &:name");
        Product[] products = [Tea, new("pot", 20m)];
        Show("tea.send(:price)", () => Tea.Send(Symbol.Of("price")));
        Show("tea.send(:prise)", () => Tea.Send(Symbol.Of("prise")));
        Show("products.map(&:name)", () => products.Select(Symbol.Of("name").ToProc<Product, string>()));
        Show("(1..4).inject(:+)", () => Enumerable.Range(1, 4).Aggregate(Symbol.Of("+").ToProc<int, int, int>()));
    }

    public static void GeneratedAccessors()
    {
        Heading("Generated accessors");
        OpenClass.AttrAccessor<User>(Symbol.Of("role"));
        foreach (Symbol role in SymbolSet.Of("admin", "guest"))
            OpenClass.DefineMethod<User>(role.ToPredicate(), (self, _) => role.Equals(self.Send(Symbol.Of("role"))));

        dynamic user = new User();
        Show("user.role = :admin  # after attr_accessor :role", () => user.Role = Symbol.Of("admin"));
        Show("user.admin?         # after define_method(:\"#{role}?\")", () => user.IsAdmin);
    }

    public static void KeywordArguments()
    {
        Heading("Keyword arguments");
        var keywords = new SymbolMap<object> { [Symbol.Of("express")] = true, [Symbol.Of("to_city")] = "Oslo" };
        Show("tea.ship(express: true, to_city: \"Oslo\")", () => Tea.Send(Symbol.Of("ship"), keywords));
        Show("tea.ship(express: true)", () => Tea.Send(Symbol.Of("ship"), keywords.Except(Symbol.Of("to_city"))));
    }

    public static void UserInput()
    {
        Heading("Names from user input");
        var columns = new AllowListDispatcher(SymbolSet.Of("name", "price"));
        Show("tea.public_send(input) if %w[name price].include?(input)", () => columns.Send(Tea, "price"));
        Show("# the same, for input = \"instance_eval\"", () => columns.Send(Tea, "instance_eval"));
        Show("# and that input left no symbol behind", () => Symbol.TryGet("instance_eval", out _));
    }
}
