using System.Text;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Interlis2.Xml;

namespace Fineltra.Formats.Interlis2;

/// <summary>The baskets and objects that <c>--leave</c> keeps in one walk.</summary>
internal sealed class LeftClasses(XmlCursor xml, LeftLayers layers)
{
    private const int MostKept = 1024;

    /// <summary>Of the open basket, by the class as its tag names it.</summary>
    private readonly Dictionary<QualifiedLayer, bool> _isLeft = [];
    private QualifiedLayer _basket;

    /// <summary>The cursor is at a basket's start tag. Returns whether all of it is left.</summary>
    public bool OpenBasket(bool is24)
    {
        string[] parts = NameParts();
        _basket = new(is24 ? ModelOfNamespace() : parts[0], parts[^1], "");
        _isLeft.Clear();
        return layers.HasTopic(_basket.Model, _basket.Topic);
    }

    /// <summary>The cursor is at an object's start tag. An inherited class is known by the model and topic that define it, too.</summary>
    public bool Keeps(bool is24)
    {
        string[] parts = NameParts();
        QualifiedLayer defined = new(is24 ? ModelOfNamespace() : parts[0], parts is [.., var topic, _] ? topic : _basket.Topic, parts[^1]);
        if (_isLeft.TryGetValue(defined, out bool isLeft))
        {
            return isLeft;
        }

        QualifiedLayer transferred = _basket with { Name = defined.Name };
        isLeft = layers.Has(transferred) | layers.Has(defined);
        if (isLeft)
        {
            layers.List(transferred.Layer);
        }

        if (_isLeft.Count < MostKept)
        {
            _isLeft[defined] = isLeft;
        }

        return isLeft;
    }

    private string[] NameParts() => Encoding.UTF8.GetString(xml[xml.LocalName]).Split('.');

    private string ModelOfNamespace() => xml.Namespace.Uri[(xml.Namespace.Uri.LastIndexOf('/') + 1)..];
}
