using Fineltra.Formats.Seam;
using Fineltra.Jobs.Reading;

namespace Fineltra.Cadastre.Findings.Areas;

/// <summary>
/// Knows parcels by their numbers. In the cadastral models DM01 and DMAV, the object with the geometry refers to one that has the number.
/// Elsewhere a column has it. Names are compared in lower case, and by their letters alone.
/// </summary>
internal sealed class ParcelNumbers
{
    private static readonly string[] Registers = ["grundstueck", "immeuble", "fondo"];

    private static readonly string[] Geometries =
        ["liegenschaft", "selbstrecht", "selbstaendigesdauerndesrecht", "bergwerk", "bienfonds", "ddp", "mine", "beneimmobile", "dpssp", "miniera"];

    private static readonly string[] Topics = ["", "liegenschaften", "grundstuecke", "biensfonds", "beniimmobili"];

    private static readonly string[] ParcelWords =
        ["parzelle", "parcel", "particell", "grundstueck", "grundstück", "liegenschaft", "bienfonds", "biensfonds", "immeuble", "beneimmobile"];

    private static readonly string[] ParcelColumns =
    [
        "parzellennummer", "parzellennr", "parzellenr", "parznr", "parznummer", "grundstuecksnummer", "grundstuecknummer", "grundstuecknr", "gbnr", "gbnummer",
        "noparcelle", "numparcelle", "numeroparcelle", "noparc", "numeroparticella", "parcelnumber", "parcelno",
    ];

    private static readonly string[] NumberColumns = ["nummer", "numero", "number", "nr", "no", "parzelle", "parcelle", "parcel"];
    private static readonly string[] DistrictColumns = ["nbident", "identdn", "identan"];
    private static readonly string[] PartColumns = ["nummerteilgrundstueck", "partienumeroimmeuble", "numeropartieimmeuble", "numeropartefondo"];

    /// <summary>The name of the reference to the register: DMAV's, and DM01's in its three languages.</summary>
    private static readonly string[] ReferenceColumns =
        [.. Registers, .. Geometries.SelectMany(table => (string[])[table + "von", table + "de", table + "di"])];

    private readonly Dictionary<int, (int DataSet, string? Reference, RegisterEntry? Own, string? Part)> _parcels = [];
    private readonly Dictionary<(int DataSet, string Id), RegisterEntry> _register = [];
    private readonly Dictionary<LineworkLayer, LayerRole> _roles = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, string> _plain = [];
    private readonly HashSet<string> _districts = [];
    private int _dataSet;

    private enum LayerRole
    {
        Other,
        NamedForParcels,
        Geometry,
        Register,
    }

    public static bool IsOfParcels(LineworkLayer layer) => RoleOf(layer) != LayerRole.Other;

    public void BeginDataSet() => _dataSet++;

    /// <summary>The owner is the index that the object gets if it is kept.</summary>
    public void Add(LineworkLayer layer, Feature feature, int owner)
    {
        LayerRole role = _roles.TryGetValue(layer, out LayerRole known) ? known : _roles[layer] = RoleOf(layer);
        bool isUnnamed = layer.Format.HasUnnamedColumns;
        bool hasRing = Array.IndexOf(feature.Kinds, VertexKind.RingStart) >= 0;
        if (role == LayerRole.Register && !hasRing)
        {
            if (feature.Place.Object is { } id && Value(4, NumberColumns) is { } number)
            {
                _register[(_dataSet, id)] = NewEntry(number);
            }
        }
        else if (layer.Format.StoresAreasAsEdges ? role == LayerRole.Geometry : hasRing)
        {
            string? own = isUnnamed ? null : Find(feature, ParcelColumns) ?? (role == LayerRole.Other ? null : Find(feature, NumberColumns));
            string? reference = role == LayerRole.Geometry ? Value(2, ReferenceColumns) : null;
            if ((own ?? reference) is not null)
            {
                _parcels[owner] = (_dataSet, reference, own is null ? null : NewEntry(own), Value(3, PartColumns));
            }
        }

        string? Value(int column, string[] names) => isUnnamed ? EdgeTables.Column(feature, column) : Find(feature, names);

        RegisterEntry NewEntry(string number)
        {
            string? district = Value(3, DistrictColumns);
            _districts.Add(district ?? "");
            return new(number, district);
        }
    }

    /// <summary>With the part after a slash. A number is unique only within its NBIdent, so that follows where the data have several.</summary>
    public string? NumberOf(int owner) =>
        _parcels.TryGetValue(owner, out var parcel) && (parcel.Own ?? _register.GetValueOrDefault((parcel.DataSet, parcel.Reference!))) is { } entry
            ? entry.Number + (parcel.Part is null ? "" : $"/{parcel.Part}")
                + (entry.District is not null && _districts.Count > (_districts.Contains("") ? 2 : 1) ? $" ({entry.District})" : "")
            : null;

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetter)).ToLowerInvariant();

    /// <summary>As in ProjLiegenschaft, Bien_fondsProj and Bene_immobileProg.</summary>
    private static bool IsProjected(string table) => table.Contains("proj", StringComparison.Ordinal) || table.EndsWith("prog", StringComparison.Ordinal);

    private static LayerRole RoleOf(LineworkLayer layer)
    {
        string name = layer.Name ?? Path.GetFileNameWithoutExtension(layer.File) ?? "", table = Letters(name[(name.LastIndexOf('.') + 1)..]);
        return Is(Registers) ? LayerRole.Register
            : Is(Geometries) ? LayerRole.Geometry
            : !IsProjected(table) && ParcelWords.Any(table.Contains) ? LayerRole.NamedForParcels
            : LayerRole.Other;

        // A database may have the topic's name before the table's.
        bool Is(string[] tables) => tables.Any(each => Topics.Any(topic => table == topic + each));
    }

    private string? Find(Feature feature, string[] names)
    {
        foreach (DataValue value in feature.Values)
        {
            // There is a numbered value for each vertex's height.
            if (value.Text.Length > 0 && !value.Name.Contains('[') && names.Contains(PlainName(value.Name)))
            {
                // GeoJSON hands over the text "17" in quotes, to tell it from the number.
                return value.Text is ['"', .. var quoted, '"'] ? quoted : value.Spelled;
            }
        }

        return null;
    }

    private string PlainName(string name)
    {
        if (!_plain.TryGetValue(name, out string? plain))
        {
            plain = Letters(name);
            _plain[name] = plain = plain.EndsWith("ref", StringComparison.Ordinal) ? plain[..^3] : plain;
        }

        return plain;
    }

    private sealed record RegisterEntry(string Number, string? District);
}
