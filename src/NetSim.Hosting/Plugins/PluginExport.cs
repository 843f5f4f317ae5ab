namespace NetSim.Hosting;

/// <summary>One export attribute on one class of a plugin.</summary>
/// <param name="Plugin">The plugin that holds the class.</param>
/// <param name="Class">The class that has the attribute.</param>
/// <param name="Contract">The type by which the export is asked for, such as <see cref="Solver"/>.</param>
/// <param name="Name">The name by which the export is asked for, if it has one.</param>
internal sealed record PluginExport(Plugin Plugin, Type Class, Type Contract, string? Name);
