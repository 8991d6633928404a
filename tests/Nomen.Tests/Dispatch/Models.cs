// These members are called by name, and most don't need their instance.
#pragma warning disable CA1051, CA1708, CA1822, IDE0044, IDE0051, IDE0052

namespace Nomen.Tests.Dispatch;

public interface IGreeter
{
    string Greet();

    string Wave() => "wave";
}

internal interface IHidden
{
    int Hidden { get; }
}

public class Being
{
    private readonly int _age = 30;

    public virtual string Kind => "being";

    private string Origin() => $"origin {_age}";
}

public class Person(string nickname) : Being, IGreeter, IHidden
{
    private readonly Dictionary<string, int> _scores = [];

    public int Visits;

    public static string Species { get; set; } = "human";

    public string UserName { get; set; } = "ann";

    public string HTTPAddress { get; private set; } = "here";

    public int Fixed { get; init; }

    public bool IsEmpty => false;

    public override string Kind => "person";

    int IHidden.Hidden => 1;

    public int this[string game] { get => _scores[game]; set => _scores[game] = value; }

    public string Same() => "Same";

    public string same() => nickname;

    public string Take(int value) => "int";

    public string Take(double value) => "double";

    public string Take(Being value) => "being";

    public string Take(object value) => "object";

    public string Take(string first, params int[] rest) => $"{first}{string.Join("", rest)}";

    public string Tie(IGreeter value) => "greeter";

    public string Tie(IComparable value) => "comparable";

    public string Order(string item, int itemCount, decimal price = 1.5m, DayOfWeek? day = DayOfWeek.Monday, CancellationToken token = default) =>
        FormattableString.Invariant($"{item} {itemCount} {price} {day}");

    public string Three(string a, string b, string c, string d = null) => c;

    public long Widen(long value) => value;

    public void Fail() => throw new FormatException("inside");

    string IGreeter.Greet() => "hello";

    private string Secret() => "secret";
}

public record struct Money(decimal Amount)
{
    public static Money operator +(Money left, Money right) => new(left.Amount + right.Amount);

    public static Money operator -(Money money) => new(-money.Amount);

    public readonly int CompareTo(Money other) => Amount.CompareTo(other.Amount);
}
