namespace Sedum.Seeds;

/// <summary>Sedum's part of the catalogue.</summary>
internal static class DesignedSeeds
{
    public static IEnumerable<CatalogueEntry> Entries => [];
}
