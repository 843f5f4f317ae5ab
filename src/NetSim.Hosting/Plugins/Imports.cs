using System.Composition;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>Reads from the attributes of a plugin's class what the class imports. None of its code is run.</summary>
internal static class Imports
{
    /// <summary>
    /// Whether MEF would do no more for this class than call its constructor without arguments. MEF compiles code for
    /// each class that it creates, which takes far longer than that call.
    /// </summary>
    public static bool NeedsOnlyItsConstructor(Type type)
    {
        if (type.IsAbstract || type.ContainsGenericParameters || type.GetConstructor(Type.EmptyTypes) is null)
        {
            return false;
        }

        // The container keeps the one instance of a shared class, and disposes of what it has created.
        if (type.IsDefined(typeof(SharedAttribute)) || typeof(IDisposable).IsAssignableFrom(type))
        {
            return false;
        }

        const BindingFlags EveryMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        return !Array.Exists(type.GetMembers(EveryMember), IsMarkedForComposition);
    }

    /// <summary>The contracts of which a class imports exactly one export, at once or lazily.</summary>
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
