namespace Nomen.Ruby;

/// <summary>The values that links can refer to, by number.</summary>
/// <remarks>It grows by pages, since one array would soon be a large object, and each doubling of that can cost a full collection.</remarks>
internal sealed class LinkTable
{
    private const int PageSize = 1_024;

    private readonly List<List<Measured>> _pages = [];
    private List<Measured> _last = [];

    public int Count => (_pages.Count * PageSize) + _last.Count;

    public Measured this[int number]
    {
        get => PageOf(number)[number % PageSize];
        set => PageOf(number)[number % PageSize] = value;
    }

    public void Add(Measured value)
    {
        if (_last.Count == PageSize)
        {
            _pages.Add(_last);
            _last = new(PageSize);
        }

        _last.Add(value);
    }

    private List<Measured> PageOf(int number) => number / PageSize < _pages.Count ? _pages[number / PageSize] : _last;
}
