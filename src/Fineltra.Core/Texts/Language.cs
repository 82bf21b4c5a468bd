namespace Fineltra.Texts;

internal enum Language
{
    English,
    German,
}
