using System.Security.Cryptography;
using System.Text;
using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>An object without coordinates whose values have no fixed columns, such as a header. It is too slow for rows.</summary>
internal sealed class Description
{
    private readonly List<DataValue> _values = [];
    private readonly Dictionary<string, int> _uses = [];

    /// <summary>A name that comes again is numbered.</summary>
    public void Add(string name, string text, ValueRole role = ValueRole.Data)
    {
        int earlier = _uses.GetValueOrDefault(name);
        _uses[name] = earlier + 1;
        _values.Add(new(earlier == 0 ? name : DataValue.Numbered(name, earlier), text, role));
    }

    /// <summary>A file that must keep its bytes.</summary>
    public void AddFile(string name, InputFile file)
    {
        using FileStream stream = file.Open();
        Add(name, "SHA-256 " + Convert.ToHexString(SHA256.HashData(stream)));
    }

    /// <summary>It begins the layer anew.</summary>
    public void WriteTo(Remainder remainder, string? layer, string? id = null)
    {
        remainder.BeginLayer(layer, _values.ConvertAll(value => value.Name));
        for (int i = 0; i < _values.Count; i++)
        {
            byte[] text = Encoding.UTF8.GetBytes(_values[i].Text);
            if (_values[i].Role == ValueRole.Label)
            {
                remainder.AddLabel(i, text);
            }
            else
            {
                remainder.AddText(i, text);
            }
        }

        remainder.EndObject(Encoding.UTF8.GetBytes(id ?? ""), 0);
    }
}
