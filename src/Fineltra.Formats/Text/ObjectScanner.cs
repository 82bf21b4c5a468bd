using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Text;

/// <summary>
/// Takes a <see cref="MaskedText"/> apart. The format's own scanner has judged that text, so this one refuses nothing. The labels of the
/// whole file come last, as one object.
/// </summary>
internal abstract class ObjectScanner : TextScanner
{
    /// <summary>The value of a column that holds a point, where an object has several such columns to choose from.</summary>
    protected const string PointValue = "E N";
    private const int MostLabels = 200;

    private readonly List<DataObject> _found = [];
    private readonly ObjectDraft _labels = new(null, 1);
    private readonly List<string> _columnNames = [];
    private byte[] _furtherLabels = [];

    public IEnumerable<DataObject> ObjectsIn(TextSource masked)
    {
        for (var chunk = new TextChunk(); !masked.AtEnd; _found.Clear())
        {
            masked.Scan(chunk, this);
            foreach (DataObject found in _found)
            {
                yield return found;
            }
        }

        if (_furtherLabels.Length > 0)
        {
            _labels.Add(new("…", "SHA-256 " + Convert.ToHexString(_furtherLabels), ValueRole.Label));
        }

        if (_labels.Values.Count > 0)
        {
            yield return _labels.Finish();
        }
    }

    protected void Finish(ObjectDraft? draft)
    {
        if (draft is not null)
        {
            _found.Add(draft.Finish());
        }
    }

    /// <summary>A list may have a comment for each row, so all but the first labels are only hashed.</summary>
    protected void AddLabel(string name, string text)
    {
        if (_labels.Values.Count < MostLabels)
        {
            _labels.Add(new(name, text, ValueRole.Label));
        }
        else
        {
            _furtherLabels = SHA256.HashData([.. _furtherLabels, .. Encoding.UTF8.GetBytes($"{name}={text}")]);
        }
    }

    /// <summary>The name of a column that has only a number.</summary>
    protected string ColumnName(int number)
    {
        while (_columnNames.Count <= number)
        {
            _columnNames.Add(_columnNames.Count.ToString(CultureInfo.InvariantCulture));
        }

        return _columnNames[number];
    }

    /// <summary>A text with single blanks between its words.</summary>
    protected static string Words(string text) => string.Join(' ', text.Split([' ', '\t', '\u001A'], StringSplitOptions.RemoveEmptyEntries));
}
