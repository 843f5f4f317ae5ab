using System.Composition;
using System.Composition.Convention;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>
/// Tells System.Composition (MEF) which attributes a plugin's classes have, and adds one: each class is also exported
/// as its own type, under <see cref="ContractName"/>. Where several classes export the same type, the host can then
/// create them one at a time, so that one which cannot be created does not make the others fail.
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

        // An inherited member is skipped here, because MEF visits each base class separately and reads the member then.
        if (member.DeclaringType != reflectedType)
        {
            return [];
        }

        return Attribute.GetCustomAttributes(member, inherit: false);
    }

    public override IEnumerable<Attribute> GetCustomAttributes(Type reflectedType, ParameterInfo parameter) =>
        Attribute.GetCustomAttributes(parameter, inherit: false);
}
