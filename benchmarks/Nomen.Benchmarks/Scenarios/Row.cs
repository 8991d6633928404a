namespace Nomen.Benchmarks.Scenarios;

/// <summary>A record with four names, held as strings or as symbols.</summary>
internal sealed class Row<TText>
{
    public int Id { get; set; }

    public TText? Status { get; set; }

    public TText? Kind { get; set; }

    public TText? Country { get; set; }

    public TText? City { get; set; }
}
