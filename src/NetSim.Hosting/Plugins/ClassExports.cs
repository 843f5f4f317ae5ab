using System.Composition;
using System.Composition.Convention;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>
/// Shows System.Composition (MEF) the attributes of a plugin's classes, and one more: each class also exports itself
/// under <see cref="ContractName"/>. The host can then create several classes of one contract one at a time, so that a
/// class that cannot be created does not take the others with it.
/// </summary>
internal sealed class ClassExports : AttributedModelProvider
{
    public const string ContractName = "NetSim.Class";

    public override IEnumerable<Attribute> GetCustomAttributes(Type reflectedType, MemberInfo member)
    {
        if (member is Type type)
        {
            return [.. Attribute.GetCustomAttributes(type, inherit: false), new ExportAttribute(ContractName, type)];
        }

        // MEF visits each base class by itself, and reads the members of that class then.
        if (member.DeclaringType != reflectedType)
        {
            return [];
        }

        return Attribute.GetCustomAttributes(member, inherit: false);
    }

    public override IEnumerable<Attribute> GetCustomAttributes(Type reflectedType, ParameterInfo parameter) =>
        Attribute.GetCustomAttributes(parameter, inherit: false);
}
