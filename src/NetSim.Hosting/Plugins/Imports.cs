using System.Composition;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>Finds what a plugin's class imports, from its attributes alone. None of the plugin's code is run.</summary>
internal static class Imports
{
    /// <summary>
    /// Whether System.Composition (MEF) would only call the class's parameterless constructor. The host then calls the
    /// constructor itself, which is far quicker, because MEF compiles code for each class that it creates.
    /// </summary>
    public static bool NeedsOnlyItsConstructor(Type type)
    {
        if (type.IsAbstract || type.ContainsGenericParameters || type.GetConstructor(Type.EmptyTypes) is null)
        {
            return false;
        }

        // These classes need MEF's container: it keeps the one instance of a [Shared] class, and disposes of a
        // disposable one.
        if (type.IsDefined(typeof(SharedAttribute)) || typeof(IDisposable).IsAssignableFrom(type))
        {
            return false;
        }

        const BindingFlags EveryMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        return !Array.Exists(type.GetMembers(EveryMember), IsMarkedForComposition);
    }

    /// <summary>
    /// The types that a class imports through its importing constructor or its [Import] properties. A lazy import
    /// counts as the type that it wraps. An [ImportMany] property is left out.
    /// </summary>
    public static IEnumerable<Type> SingleContractsOf(Type type)
    {
        foreach (ConstructorInfo constructor in type.GetConstructors())
        {
            if (!constructor.IsDefined(typeof(ImportingConstructorAttribute)))
            {
                continue;
            }

            foreach (ParameterInfo parameter in constructor.GetParameters())
            {
                yield return WithoutLaziness(parameter.ParameterType);
            }
        }

        foreach (PropertyInfo property in type.GetProperties())
        {
            if (property.IsDefined(typeof(ImportAttribute)))
            {
                yield return WithoutLaziness(property.PropertyType);
            }
        }
    }

    private static bool IsMarkedForComposition(MemberInfo member) =>
        member switch
        {
            ConstructorInfo => member.IsDefined(typeof(ImportingConstructorAttribute)),
            PropertyInfo => member.IsDefined(typeof(ImportAttribute)) || member.IsDefined(typeof(ImportManyAttribute)),
            _ => member.IsDefined(typeof(OnImportsSatisfiedAttribute)),
        };

    private static Type WithoutLaziness(Type type)
    {
        Type? definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        bool isLazy = definition == typeof(Lazy<>) || definition == typeof(ExportFactory<>);
        return isLazy ? type.GenericTypeArguments[0] : type;
    }
}
