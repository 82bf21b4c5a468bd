using Fineltra.Formats.Interlis;

namespace Fineltra.Formats.Interlis1;

/// <summary>The tables that <c>--leave</c> keeps in one walk: those that it names, and the tables of their lines.</summary>
internal sealed class LeftTables(LeftLayers layers, Lazy<LineTables> lineTables)
{
    private readonly Dictionary<string, bool> _sideTables = [];
    private string _model = "";
    private QualifiedLayer _table;
    private bool _isListed;

    /// <summary>Whether the table last opened is left.</summary>
    public bool IsLeft { get; private set; }

    public void OpenModel(string model) => _model = model;

    /// <summary>A topic without tables is a name that fits, too.</summary>
    public void OpenTopic(string topic) => layers.HasTopic(_model, topic);

    public void OpenTable(string topic, string name)
    {
        _table = new(_model, topic, name);
        (IsLeft, _isListed) = (layers.Has(_table) || HoldsLinesOfLeft(), false);
        _sideTables.Clear();
    }

    /// <summary>Whether a row stays that belongs to the open table, or to the table of its PERI, LATT or EDGE rows. An empty table is not listed.</summary>
    public bool Keeps(ItfTable table)
    {
        if (IsLeft && !_isListed)
        {
            layers.List(_table.Layer);
            _isListed = true;
        }

        if (!_sideTables.TryGetValue(table.Name, out bool isNamed))
        {
            _sideTables[table.Name] = isNamed = table.Name != _table.Layer && layers.Has(_table with { Name = table.Name[(_table.Topic.Length + 1)..] });
            if (isNamed && !IsLeft)
            {
                layers.List(table.Name);
            }
        }

        return IsLeft || isNamed;
    }

    /// <summary>The names of a table and of an attribute may have underscores of their own, so each one is tried.</summary>
    private bool HoldsLinesOfLeft() => Enumerable.Range(1, Math.Max(0, _table.Name.Length - 1))
        .Where(length => _table.Name[length] == '_')
        .Select(length => _table with { Name = _table.Name[..length] })
        .Any(main => layers.WouldHave(main) && lineTables.Value.HoldsLinesOf(_table.Layer, main.Layer));
}
