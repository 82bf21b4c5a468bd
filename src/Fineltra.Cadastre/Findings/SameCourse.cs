namespace Fineltra.Cadastre.Findings;

/// <summary>Takes two pieces for one if they had the same course, as the boundaries of two neighbours do.</summary>
internal sealed class SameCourse(Linework lines) : IEqualityComparer<int>
{
    public bool Equals(int x, int y) => lines.CourseOf(x) == lines.CourseOf(y);

    public int GetHashCode(int obj) => lines.CourseOf(obj).GetHashCode();
}
