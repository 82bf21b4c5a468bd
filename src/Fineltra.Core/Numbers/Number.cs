namespace Fineltra.Numbers;

/// <summary>A number as it stood in a text. <paramref name="Decimals"/> counts places of its value, so 2.76298858E6 has 2.</summary>
internal readonly record struct Number(double Value, int Decimals, NumberStyle Style = default);
