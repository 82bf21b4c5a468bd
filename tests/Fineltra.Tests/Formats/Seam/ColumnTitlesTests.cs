using Fineltra.Formats.Seam;

namespace Fineltra.Tests.Formats.Seam;

public sealed class ColumnTitlesTests
{
    [Theory]
    [InlineData("East", "E;e_alt;E [m];Rechtswert;RECHTSWERT;Rechts-Wert;Ost;OSTKOORD;KoordE;GKODE;Easting;coord_est;E_LV95;E95;Punkt_E;ENEU")]
    [InlineData("North", "N;N_neu;Hochwert;HOCHWERT_A;Nord;Nordwert;GKODN;northing;labelNorth;NKoord;Coordonnée nord")]
    [InlineData("Axis", "X;y;label_x;KOORD_Y;YKOORDINAT;xcoord;Y-Wert;XWERT;POINT_X;centroidY;Flaeche_X;Y03;YALT;Koordinate;Koordinaten;Koordinatenwert 1;E/N")]
    [InlineData("Other", "Flaeche;Fläche m2;Shape_Area;SHAPE_Leng;Gebaeudewert;GEBAEUDEWE_CHF;Landwert;Kosten;Baukosten;Prix;Coût;Prezzo;Superficie")]
    [InlineData("Other", "Datum;MessDatum;Uhrzeit;date;Nr;PktNr;N°;OBJECTID;T_Id;EGID;Höhe;H;Koord_Z;Länge;Parzelle;Punkt;Wert;Valeur")]
    [InlineData("Unknown", ";a;Spalte 3;alte;neue;Post;Text;Index;Bemerkung;Kosten Nord;Montagne")]
    public void A_title_says_what_its_column_holds(string sense, string titles) =>
        Assert.All(titles.Split(';'), title => Assert.Equal(sense, ColumnTitles.Of(title).ToString()));

    [Theory]
    [InlineData("R", "H", true)]
    [InlineData("R [m]", "H [m]", true)]
    [InlineData("r_alt", "h_alt", true)]
    [InlineData("Geo_Länge", "Geo_Breite", true)]
    [InlineData("Rand", "Hand", false)]
    [InlineData("E", "H", false)]
    public void Some_titles_name_an_axis_only_beside_their_partner(string east, string north, bool isNorth) =>
        Assert.Equal(isNorth, ColumnTitles.Of(east, north).North == TitleSense.North);
}
